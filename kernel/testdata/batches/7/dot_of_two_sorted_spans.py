"""The dot product of two sorted sparse vectors, each given by its first and last position."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv_get


def dot(
    p: int, p_last: int, xi: list[int], xv: list[int], q: int, q_last: int, yi: list[int], yv: list[int],
) -> int:
    total = 0
    while p <= p_last and q <= q_last:
        i = xi[p]
        j = yi[q]
        if i == j:
            total += xv[p] * yv[q]
            p += 1
            q += 1
        elif i < j:
            p += 1
        else:
            q += 1
    return total


@spec
def dot_correct(
    xi: list[int], xv: list[int], yi: list[int], yv: list[int], p: int, p_last: int, q: int, q_last: int,
    n: int,
) -> None:
    requires(sorted_sv(xi, p, p_last + 1, n) and len(xv) == len(xi))
    requires(sorted_sv(yi, q, q_last + 1, n) and len(yv) == len(yi))
    total = dot(p, p_last, xi, xv, q, q_last, yi, yv)
    x = [sv_get(xi, xv, p, p_last + 1, i) for i in range(n)]
    y = [sv_get(yi, yv, q, q_last + 1, i) for i in range(n)]
    ensures(total == sum(x[i] * y[i] for i in range(n)))
