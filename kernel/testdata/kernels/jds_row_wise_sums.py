"""Row sums of a jagged-diagonal matrix, following each row until the diagonals get too short."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, distinct, offsets


@predicate
def jagged(iperm: list[int], jd: list[int], col: list[int], nd: int, m: int, n: int) -> bool:
    return (
        len(iperm) == m
        and bounded(iperm, 0, m, m)
        and distinct(iperm, 0, m)
        and offsets(jd, nd, len(col))
        and all(jd[d + 1] - jd[d] <= m for d in range(nd))
        and all(jd[e + 1] - jd[e] <= jd[d + 1] - jd[d] for d in range(nd) for e in range(d + 1, nd))
        and bounded(col, 0, len(col), n)
        and all(
            col[jd[d] + r] != col[jd[e] + r]
            for d in range(nd) for e in range(d + 1, nd) for r in range(jd[e + 1] - jd[e])
        )
    )


def jagged_get(
    iperm: list[int], jd: list[int], col: list[int], val: list[int], nd: int, i: int, j: int,
) -> int:
    r = iperm[i]
    for d in range(nd):
        if r < jd[d + 1] - jd[d] and col[jd[d] + r] == j:
            return val[jd[d] + r]
    return 0


def jagged_row_sums(iperm: list[int], jd: list[int], val: list[int], nd: int) -> list[int]:
    sums = [0] * len(iperm)
    for i in range(len(iperm)):
        r, d = iperm[i], 0
        while d < nd and jd[d] + r < jd[d + 1]:
            sums[i] += val[jd[d] + r]
            d += 1
    return sums


@spec
def jagged_row_sums_correct(
    iperm: list[int], jd: list[int], col: list[int], val: list[int], nd: int, m: int, n: int,
) -> None:
    requires(jagged(iperm, jd, col, nd, m, n) and len(val) == len(col))
    sums = jagged_row_sums(iperm, jd, val, nd)
    a = [[jagged_get(iperm, jd, col, val, nd, i, j) for j in range(n)] for i in range(m)]
    ensures(len(sums) == m)
    ensures(all(sums[i] == sum(a[i][j] for j in range(n)) for i in range(m)))
