"""A dot product through a position map that is never cleared: a slot counts only if it points back."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv, sv_get


def sparse_set_dot(xi: list[int], xv: list[int], yi: list[int], yv: list[int], where: list[int]) -> int:
    for p in range(len(xi)):
        where[xi[p]] = p
    s = 0
    for q in range(len(yi)):
        slot = where[yi[q]]
        if 0 <= slot < len(xi) and xi[slot] == yi[q]:
            s += xv[slot] * yv[q]
    return s


@spec
def sparse_set_dot_correct(
    xi: list[int], xv: list[int], yi: list[int], yv: list[int], garbage: list[int], n: int
) -> None:
    requires(len(garbage) == n)
    requires(sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    where = garbage.copy()
    s = sparse_set_dot(xi, xv, yi, yv, where)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(n)]
    y = [sv_get(yi, yv, 0, len(yi), i) for i in range(n)]
    ensures(s == sum(x[i] * y[i] for i in range(n)))
