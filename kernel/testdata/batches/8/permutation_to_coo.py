"""Writes a permutation as a coordinate list of ones."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get, sv


def as_matrix(n: int, perm: list[int]):
    row = [0] * n
    col = [0] * n
    val = [0] * n
    for k in range(n):
        row[k] = k
    for k in range(n):
        col[k] = perm[k]
    for k in range(n):
        val[k] = 1
    return row, col, val


@spec
def as_matrix_correct(perm: list[int], n: int) -> None:
    requires(len(perm) == n and sv(perm, 0, n, n))
    row, col, val = as_matrix(n, perm)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(n)]
    ensures(coo(row, col, n, n) and len(val) == len(row))
    ensures(all(a[i][j] == (1 if j == perm[i] else 0) for i in range(n) for j in range(n)))
