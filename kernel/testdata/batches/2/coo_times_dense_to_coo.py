"""A coordinate list in row order times a transposed dense matrix, as a coordinate list with no zeros."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, coo, coo_get


def multiply(
    n: int, w: int, row: list[int], col: list[int], val: list[int], x: list[int], out_row: list[int],
    out_col: list[int], out_val: list[int],
) -> int:
    used = 0
    begin = 0
    while begin < len(val):
        i = row[begin]
        k = begin
        c = 0
        while c < w:
            k = begin
            total = 0
            while k < len(val) and row[k] == i:
                total += val[k] * x[c * n + col[k]]
                k += 1
            if total != 0:
                out_val[used] = total
                out_row[used] = i
                out_col[used] = c
                used += 1
            c += 1
        begin = k
    return used


@spec
def multiply_correct(
    row: list[int], col: list[int], val: list[int], x: list[int], row_buf: list[int], col_buf: list[int],
    val_buf: list[int], m: int, n: int, w: int,
) -> None:
    requires(w >= 1 and len(x) == w * n and coo(row, col, m, n) and len(val) == len(row))
    requires(all(row[k] <= row[k + 1] for k in range(len(row) - 1)))
    requires(len(row_buf) >= m * w and len(col_buf) == len(row_buf) and len(val_buf) == len(row_buf))
    orow = row_buf.copy()
    ocol = col_buf.copy()
    oval = val_buf.copy()
    used = multiply(n, w, row, col, val, x, orow, ocol, oval)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(0 <= used <= len(orow) and bounded(orow, 0, used, m) and bounded(ocol, 0, used, w))
    ensures(all(
        orow[k] < orow[k + 1] or (orow[k] == orow[k + 1] and ocol[k] < ocol[k + 1]) for k in range(used - 1)
    ))
    ensures(all(oval[k] != 0 for k in range(used)))
    ensures(all(
        sum(oval[k] for k in range(used) if orow[k] == i and ocol[k] == c)
        == sum(a[i][j] * x[c * n + j] for j in range(n))
        for i in range(m) for c in range(w)
    ))
