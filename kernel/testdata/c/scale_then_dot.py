"""One function runs on what another has left."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import sv

lib = load_c("scale_then_dot.c")


@spec(floats="exact")
def correct(ind: list[int], val: list[float], x: list[float], c: float, n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind) and len(x) == n)
    v = val.copy()
    lib.scale(len(v), c, v)
    s = lib.dot(len(ind), ind, v, x)
    t = lib.dot(len(ind), ind, val, x)
    ensures(s == c * t)
