"""Adds triplets into a row-major dense matrix."""

from lgtm import ensures, requires, spec
from lgtm.formats import triplet_get, triplets


def add_into(row: list[int], col: list[int], val: list[int], n: int, dense: list[int]) -> None:
    for k in range(len(val)):
        dense[row[k] * n + col[k]] += val[k]


@spec
def add_into_correct(
    row: list[int], col: list[int], val: list[int], dense: list[int], m: int, n: int,
) -> None:
    requires(n >= 0 and triplets(row, col, m, n) and len(val) == len(row) and len(dense) == m * n)
    out = dense.copy()
    add_into(row, col, val, n, out)
    a = [[triplet_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[i * n + j] == dense[i * n + j] + a[i][j] for i in range(m) for j in range(n)))
