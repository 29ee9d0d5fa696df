"""A binary64 coordinate matrix in row-major order times a vector, with separate multiply and add."""

from lgtm import ensures, finite, fold_add, predicate, requires, same, spec
from lgtm.formats import coo


@predicate
def row_major(row: list[int], col: list[int]) -> bool:
    return all(
        row[k - 1] < row[k] or (row[k - 1] == row[k] and col[k - 1] < col[k]) for k in range(1, len(row))
    )


def coo_get_f64(row: list[int], col: list[int], val: list[float], i: int, j: int) -> float:
    for k in range(len(val)):
        if row[k] == i and col[k] == j:
            return val[k]
    return 0.0


def coo_matvec(row: list[int], col: list[int], val: list[float], m: int, x: list[float]) -> list[float]:
    y = [0.0] * m
    for k in range(len(val)):
        y[row[k]] += val[k] * x[col[k]]
    return y


@spec
def coo_matvec_correct(
    row: list[int], col: list[int], val: list[float], x: list[float], m: int, n: int,
) -> None:
    requires(len(x) == n and all(finite(x[j]) for j in range(n)))
    requires(coo(row, col, m, n) and row_major(row, col) and len(val) == len(row))
    y = coo_matvec(row, col, val, m, x)
    a = [[coo_get_f64(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(same(y[i], fold_add(a[i][j] * x[j] for j in range(n))) for i in range(m)))
