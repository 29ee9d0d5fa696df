"""Nonzeros in each row of a bitmap matrix, found in one flat pass over its cells."""

from lgtm import ensures, requires, spec


def cell_get(bitmap: list[int], val: list[int], n: int, i: int, j: int) -> int:
    if bitmap[i * n + j] == 0:
        return 0
    return val[i * n + j]


def row_counts(bitmap: list[int], val: list[int], m: int, n: int) -> list[int]:
    counts = [0] * m
    for p in range(m * n):
        if bitmap[p] != 0 and val[p] != 0:
            counts[p // n] += 1
    return counts


@spec
def row_counts_correct(bitmap: list[int], val: list[int], m: int, n: int) -> None:
    requires(m >= 0 and n >= 0 and len(bitmap) == m * n and len(val) == m * n)
    counts = row_counts(bitmap, val, m, n)
    a = [[cell_get(bitmap, val, n, i, j) for j in range(n)] for i in range(m)]
    ensures(len(counts) == m)
    ensures(all(counts[i] == sum(1 for j in range(n) if a[i][j] != 0) for i in range(m)))
