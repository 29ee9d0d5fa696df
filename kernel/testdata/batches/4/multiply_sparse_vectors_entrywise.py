"""The entrywise product of two sorted sparse vectors as a sorted sparse vector with no zeros."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv_get


def multiply(xi: list[int], xv: list[int], yi: list[int], yv: list[int], zi: list[int], zv: list[int]) -> int:
    used = 0
    p = 0
    q = 0
    while p < len(xi) and q < len(yi):
        i = xi[p]
        j = yi[q]
        if i == j:
            v = xv[p] * yv[q]
            if v != 0:
                zi[used] = i
                zv[used] = v
                used += 1
            p += 1
            q += 1
        elif i < j:
            p += 1
        else:
            q += 1
    return used


@spec
def multiply_correct(
    xi: list[int], xv: list[int], yi: list[int], yv: list[int], ind_buf: list[int], val_buf: list[int],
    n: int,
) -> None:
    requires(sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sorted_sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    requires(len(ind_buf) >= min(len(xi), len(yi)) and len(val_buf) == len(ind_buf))
    zi = ind_buf.copy()
    zv = val_buf.copy()
    used = multiply(xi, xv, yi, yv, zi, zv)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(n)]
    y = [sv_get(yi, yv, 0, len(yi), i) for i in range(n)]
    z = [sv_get(zi, zv, 0, used, i) for i in range(n)]
    ensures(sorted_sv(zi, 0, used, n) and all(zv[k] != 0 for k in range(used)))
    ensures(all(z[i] == x[i] * y[i] for i in range(n)))
