"""The element-wise product of a short sparse vector and a long one, galloping through the long one."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv_get


def advance(ind: list[int], p: int, key: int) -> int:
    step = 1
    while p < len(ind) and ind[p] < key:
        if p + step < len(ind) and ind[p + step] < key:
            p += step
            step *= 2
        else:
            p += 1
            step = 1
    return p


def hadamard(xi: list[int], xv: list[int], yi: list[int], yv: list[int], n: int) -> list[int]:
    z = [0] * n
    q = 0
    for p in range(len(xi)):
        q = advance(yi, q, xi[p])
        if q >= len(yi):
            return z
        if yi[q] == xi[p]:
            z[xi[p]] = xv[p] * yv[q]
    return z


@spec
def hadamard_correct(xi: list[int], xv: list[int], yi: list[int], yv: list[int], n: int) -> None:
    requires(n >= 0 and sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sorted_sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    z = hadamard(xi, xv, yi, yv, n)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(n)]
    y = [sv_get(yi, yv, 0, len(yi), i) for i in range(n)]
    ensures(len(z) == n)
    ensures(all(z[i] == x[i] * y[i] for i in range(n)))
