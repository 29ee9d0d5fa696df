"""Row-sorted COO times a vector, reducing each stretch of equal rows before one store."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def segmented_spmv(row: list[int], col: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    k = 0
    while k < len(row):
        i = row[k]
        acc = 0
        while k < len(row) and row[k] == i:
            acc += val[k] * x[col[k]]
            k += 1
        y[i] = acc
    return y


@spec
def segmented_spmv_correct(
    row: list[int], col: list[int], val: list[int], x: list[int], m: int, n: int,
) -> None:
    requires(len(x) == n and coo(row, col, m, n) and len(val) == len(row))
    requires(all(row[k] <= row[k + 1] for k in range(len(row) - 1)))
    y = segmented_spmv(row, col, val, m, x)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
