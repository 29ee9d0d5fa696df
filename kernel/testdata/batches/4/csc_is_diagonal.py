"""Tests whether a CSC matrix is diagonal. Zeros may be stored anywhere."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def is_diagonal(n: int, ptr: list[int], ind: list[int], val: list[int]) -> bool:
    for j in range(n):
        for k in range(ptr[j], ptr[j + 1]):
            if ind[k] != j and val[k] != 0:
                return False
    return True


@spec
def is_diagonal_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind))
    answer = is_diagonal(n, ptr, ind, val)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(answer == all(a[i][j] == 0 for i in range(m) for j in range(n) if i != j))
