"""A dot product from the last entry to the first, with an unsigned counter."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import sv, sv_get_f64

lib = load_c("backward_dot.c")


@spec(floats="exact")
def correct(ind: list[int], val: list[float], x: list[float], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind) and len(x) == n)
    s = lib.backward_dot(len(ind), ind, val, x)
    a = [sv_get_f64(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(s == sum(a[i] * x[i] for i in range(n)))
