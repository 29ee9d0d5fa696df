"""Jagged diagonals: the product is formed in stored row order, then scattered through the permutation."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, index, offsets, sv


@predicate
def jds(perm: list[int], start: list[int], col: list[int], nd: int, m: int, n: int) -> bool:
    return (
        len(perm) == m
        and sv(perm, 0, m, m)
        and offsets(start, nd, len(col))
        and all(start[d + 1] - start[d] <= m for d in range(nd))
        and all(start[d + 2] - start[d + 1] <= start[d + 1] - start[d] for d in range(nd - 1))
        and bounded(col, 0, len(col), n)
    )


def jds_get(
    perm: list[int], start: list[int], col: list[int], val: list[int], nd: int, i: int, j: int,
) -> int:
    r = index(perm, 0, len(perm), i)
    total = 0
    for d in range(nd):
        k = start[d] + r
        if k < start[d + 1] and col[k] == j:
            total += val[k]
    return total


def jds_spmv(
    perm: list[int], start: list[int], col: list[int], val: list[int], nd: int, x: list[int],
) -> list[int]:
    m = len(perm)
    work = [0] * m
    for d in range(nd):
        base = start[d]
        for r in range(start[d + 1] - base):
            work[r] += val[base + r] * x[col[base + r]]
    y = [0] * m
    for r in range(m):
        y[perm[r]] = work[r]
    del work
    return y


@spec
def jds_spmv_correct(
    perm: list[int], start: list[int], col: list[int], val: list[int], x: list[int], nd: int,
    m: int, n: int,
) -> None:
    requires(len(x) == n and jds(perm, start, col, nd, m, n) and len(val) == len(col))
    y = jds_spmv(perm, start, col, val, nd, x)
    a = [[jds_get(perm, start, col, val, nd, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
