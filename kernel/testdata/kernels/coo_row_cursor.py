"""Row-sorted COO times a vector, row by row with a carried cursor."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def coo_row_cursor(row: list[int], col: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    k = 0
    for i in range(m):
        while k < len(row) and row[k] == i:
            y[i] += val[k] * x[col[k]]
            k += 1
    return y


@spec
def coo_row_cursor_correct(
    row: list[int], col: list[int], val: list[int], x: list[int], m: int,
    n: int
) -> None:
    requires(coo(row, col, m, n) and len(val) == len(row) and len(x) == n)
    requires(all(row[k] <= row[k + 1] for k in range(len(row) - 1)))
    y = coo_row_cursor(row, col, val, m, x)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
