"""A switch inside the loop picks the update."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import sv, sv_get_f64

lib = load_c("switched_update.c")


@spec(floats="exact")
def correct(ind: list[int], val: list[float], y0: list[float], n: int, how: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind) and len(y0) == n and 0 <= how <= 1)
    y = y0.copy()
    r = lib.switched_update(how, len(ind), ind, val, y)
    a = [sv_get_f64(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(r == 0 and all(y[i] == y0[i] + (a[i] if how == 0 else -a[i]) for i in range(n)))
