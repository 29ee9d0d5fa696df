"""Row-sorted COO times a vector, storing an accumulator whenever the row changes."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def coo_flushed_rows(row: list[int], col: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    if len(row) == 0:
        return y
    cur, acc = row[0], 0
    for k in range(len(row)):
        if row[k] != cur:
            y[cur] = acc
            acc = 0
            cur = row[k]
        acc += val[k] * x[col[k]]
    y[cur] = acc
    return y


@spec
def coo_flushed_rows_correct(
    row: list[int], col: list[int], val: list[int], x: list[int], m: int,
    n: int
) -> None:
    requires(coo(row, col, m, n) and len(val) == len(row) and len(x) == n)
    requires(all(row[k] <= row[k + 1] for k in range(len(row) - 1)))
    y = coo_flushed_rows(row, col, val, m, x)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
