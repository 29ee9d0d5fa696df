"""A coordinate list is transposed by counting its columns, so that the result is in row order."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def transpose(
    n: int, row: list[int], col: list[int], val: list[int], out_row: list[int], out_col: list[int],
    out_val: list[int],
) -> None:
    cursor = [0] * (n + 1)
    if len(val) > 0:
        for k in range(len(val)):
            cursor[col[k] + 1] += 1
        for j in range(1, n + 1):
            cursor[j] += cursor[j - 1]
        for k in range(len(val)):
            slot = cursor[col[k]]
            cursor[col[k]] += 1
            out_row[slot] = col[k]
            out_col[slot] = row[k]
            out_val[slot] = val[k]


@spec
def transpose_correct(
    row: list[int], col: list[int], val: list[int], row_buf: list[int], col_buf: list[int],
    val_buf: list[int], m: int, n: int,
) -> None:
    requires(n >= 0 and coo(row, col, m, n) and len(val) == len(row))
    requires(len(row_buf) == len(row) and len(col_buf) == len(row) and len(val_buf) == len(row))
    orow = row_buf.copy()
    ocol = col_buf.copy()
    oval = val_buf.copy()
    transpose(n, row, col, val, orow, ocol, oval)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    t = [[coo_get(orow, ocol, oval, j, i) for i in range(m)] for j in range(n)]
    ensures(coo(orow, ocol, n, m) and all(orow[k] <= orow[k + 1] for k in range(len(orow) - 1)))
    ensures(all(t[j][i] == a[i][j] for i in range(m) for j in range(n)))
