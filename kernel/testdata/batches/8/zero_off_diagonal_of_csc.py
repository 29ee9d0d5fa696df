"""Sets to zero the values of a square CSC matrix that are off its diagonal."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def keep_diagonal(n: int, ptr: list[int], ind: list[int], val: list[int]) -> None:
    for j in range(n):
        for k in range(ptr[j], ptr[j + 1]):
            if ind[k] != j:
                val[k] = 0


@spec
def keep_diagonal_correct(ptr: list[int], ind: list[int], val: list[int], n: int) -> None:
    requires(csc(ptr, ind, n, n) and len(val) == len(ind))
    out = val.copy()
    keep_diagonal(n, ptr, ind, out)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    b = [[csc_get(ptr, ind, out, i, j) for j in range(n)] for i in range(n)]
    ensures(all(b[i][j] == (a[i][j] if i == j else 0) for i in range(n) for j in range(n)))
