"""y += alpha * A * x for a coordinate list."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def accumulate(row: list[int], col: list[int], val: list[int], alpha: int, x: list[int], y: list[int]) -> None:
    if len(val) > 0:
        for k in range(len(val)):
            y[row[k]] += alpha * val[k] * x[col[k]]


@spec
def accumulate_correct(
    row: list[int], col: list[int], val: list[int], x: list[int], y: list[int], m: int, n: int, alpha: int,
) -> None:
    requires(coo(row, col, m, n) and len(val) == len(row) and len(x) == n and len(y) == m)
    out = y.copy()
    accumulate(row, col, val, alpha, x, out)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[i] == y[i] + alpha * sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
