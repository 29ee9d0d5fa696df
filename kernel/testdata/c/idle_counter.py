"""A counter may wrap, and nothing depends on it."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import sv, sv_get_f64

lib = load_c("idle_counter.c")


@spec(floats="exact")
def correct(ind: list[int], val: list[float], x: list[float], c0: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind) and len(x) == n and len(c0) == 1)
    c = c0.copy()
    s = lib.idle_counter(len(ind), ind, val, x, c)
    a = [sv_get_f64(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(s == sum(a[i] * x[i] for i in range(n)))
