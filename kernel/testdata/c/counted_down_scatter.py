"""A scatter whose unsigned count wraps once it is done."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import sv, sv_get

lib = load_c("counted_down_scatter.c")


@spec
def correct(ind: list[int], val: list[int], o: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind) and len(o) == n)
    out = o.copy()
    lib.counted_down_scatter(len(ind), ind, val, n, out)
    x = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(all(out[i] == x[i] for i in range(n)))
