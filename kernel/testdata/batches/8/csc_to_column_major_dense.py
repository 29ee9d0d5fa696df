"""Clears a column-major array and writes a CSC matrix into it."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def expand(m: int, n: int, ptr: list[int], ind: list[int], val: list[int], dense: list[int]) -> None:
    for k in range(m * n):
        dense[k] = 0
    for j in range(n):
        for k in range(ptr[j], ptr[j + 1]):
            dense[j * m + ind[k]] = val[k]


@spec
def expand_correct(ptr: list[int], ind: list[int], val: list[int], buf: list[int], m: int, n: int) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and len(buf) == m * n)
    dense = buf.copy()
    expand(m, n, ptr, ind, val, dense)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(dense[j * m + i] == a[i][j] for i in range(m) for j in range(n)))
