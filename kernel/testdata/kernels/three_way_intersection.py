"""The sum of the element-wise product of three sorted sparse vectors, chasing the largest index."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv_get


def triple_dot(
    xi: list[int], xv: list[int], yi: list[int], yv: list[int], zi: list[int], zv: list[int],
) -> int:
    s, p, q, r = 0, 0, 0, 0
    while p < len(xi) and q < len(yi) and r < len(zi):
        top = max(xi[p], max(yi[q], zi[r]))
        if xi[p] < top:
            p += 1
        elif yi[q] < top:
            q += 1
        elif zi[r] < top:
            r += 1
        else:
            s += xv[p] * yv[q] * zv[r]
            p, q, r = p + 1, q + 1, r + 1
    return s


@spec
def triple_dot_correct(
    xi: list[int], xv: list[int], yi: list[int], yv: list[int], zi: list[int], zv: list[int],
    n: int,
) -> None:
    requires(sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sorted_sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    requires(sorted_sv(zi, 0, len(zi), n) and len(zv) == len(zi))
    s = triple_dot(xi, xv, yi, yv, zi, zv)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(n)]
    y = [sv_get(yi, yv, 0, len(yi), i) for i in range(n)]
    z = [sv_get(zi, zv, 0, len(zi), i) for i in range(n)]
    ensures(s == sum(x[i] * y[i] * z[i] for i in range(n)))
