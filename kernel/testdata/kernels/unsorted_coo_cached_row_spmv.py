"""Unsorted COO SpMV that keeps the current row's sum in a register and flushes it when the row changes."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def cached_mv(row: list[int], col: list[int], val: list[int], x: list[int], y: list[int]) -> None:
    if len(val) == 0:
        return
    current, acc = row[0], 0
    for k in range(len(val)):
        if row[k] != current:
            y[current] += acc
            current, acc = row[k], 0
        acc += val[k] * x[col[k]]
    y[current] += acc


@spec
def cached_mv_correct(
    row: list[int], col: list[int], val: list[int], x: list[int], y: list[int], m: int, n: int
) -> None:
    requires(len(x) == n and len(y) == m and coo(row, col, m, n) and len(val) == len(row))
    out = y.copy()
    cached_mv(row, col, val, x, out)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[i] == y[i] + sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
