"""One bytemap vector added into another in place, where absent cells hold garbage."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded


def dense_get(flag: list[int], val: list[int], i: int) -> int:
    if flag[i] == 1:
        return val[i]
    return 0


def union_into(xf: list[int], xv: list[int], yf: list[int], yv: list[int]) -> int:
    fresh = 0
    for i in range(len(xf)):
        if xf[i] == 0:
            continue
        if yf[i] == 0:
            yf[i] = 1
            yv[i] = xv[i]
            fresh += 1
        else:
            yv[i] += xv[i]
    return fresh


@spec
def union_into_correct(xf: list[int], xv: list[int], yf: list[int], yv: list[int], n: int) -> None:
    requires(len(xf) == n and len(xv) == n and len(yf) == n and len(yv) == n)
    requires(bounded(xf, 0, n, 2) and bounded(yf, 0, n, 2))
    zf = yf.copy()
    zv = yv.copy()
    fresh = union_into(xf, xv, zf, zv)
    x = [dense_get(xf, xv, i) for i in range(n)]
    y = [dense_get(yf, yv, i) for i in range(n)]
    ensures(all((zv[i] if zf[i] == 1 else 0) == x[i] + y[i] for i in range(n)))
    ensures(sum(zf[i] for i in range(n)) == sum(yf[i] for i in range(n)) + fresh)
