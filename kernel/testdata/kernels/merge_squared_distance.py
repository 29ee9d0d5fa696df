"""The squared distance of two sorted sparse vectors, in one loop that runs until both end."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv_get


def squared_distance(xi: list[int], xv: list[int], yi: list[int], yv: list[int]) -> int:
    total, p, q = 0, 0, 0
    while p < len(xi) or q < len(yi):
        if q == len(yi) or (p < len(xi) and xi[p] < yi[q]):
            diff = xv[p]
            p += 1
        elif p == len(xi) or yi[q] < xi[p]:
            diff = -yv[q]
            q += 1
        else:
            diff = xv[p] - yv[q]
            p, q = p + 1, q + 1
        total += diff * diff
    return total


@spec
def squared_distance_correct(xi: list[int], xv: list[int], yi: list[int], yv: list[int], n: int) -> None:
    requires(sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sorted_sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    d = squared_distance(xi, xv, yi, yv)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(n)]
    y = [sv_get(yi, yv, 0, len(yi), i) for i in range(n)]
    ensures(d == sum((x[i] - y[i]) * (x[i] - y[i]) for i in range(n)))
