"""A square matrix of column-major blocks of varying shape times a vector, with one cursor for values."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, offsets


def variable_get(
    mb: int, ptr: list[int], ind: list[int], val: list[int], row_cut: list[int], col_cut: list[int], i: int,
    j: int,
) -> int:
    at = 0
    for r in range(mb):
        h = row_cut[r + 1] - row_cut[r]
        for k in range(ptr[r], ptr[r + 1]):
            c = ind[k]
            if row_cut[r] <= i < row_cut[r + 1] and col_cut[c] <= j < col_cut[c + 1]:
                return val[at + (j - col_cut[c]) * h + i - row_cut[r]]
            at += h * (col_cut[c + 1] - col_cut[c])
    return 0


def multiply(
    mb: int, nb: int, ptr: list[int], ind: list[int], val: list[int], row_cut: list[int], col_cut: list[int],
    x: list[int], y: list[int],
) -> None:
    for i in range(col_cut[nb]):
        y[i] = 0
    at = 0
    for r in range(mb):
        top = row_cut[r]
        bottom = row_cut[r + 1]
        for k in range(ptr[r], ptr[r + 1]):
            for j in range(col_cut[ind[k]], col_cut[ind[k] + 1]):
                xj = x[j]
                for i in range(top, bottom):
                    y[i] += xj * val[at]
                    at += 1


@spec
def multiply_correct(
    ptr: list[int], ind: list[int], val: list[int], row_cut: list[int], col_cut: list[int], x: list[int],
    y_buf: list[int], mb: int, nb: int, n: int,
) -> None:
    requires(offsets(row_cut, mb, n) and offsets(col_cut, nb, n) and csr(ptr, ind, mb, nb))
    requires(len(x) == n and len(y_buf) == n and len(val) == sum(
        (row_cut[r + 1] - row_cut[r]) * (col_cut[ind[k] + 1] - col_cut[ind[k]])
        for r in range(mb) for k in range(ptr[r], ptr[r + 1])
    ))
    y = y_buf.copy()
    multiply(mb, nb, ptr, ind, val, row_cut, col_cut, x, y)
    a = [[variable_get(mb, ptr, ind, val, row_cut, col_cut, i, j) for j in range(n)] for i in range(n)]
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(n)))
