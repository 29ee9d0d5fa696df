"""Multiplies the diagonal of a CSR matrix in place, and leaves each row once it has found the entry."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def scale_diagonal(m: int, ptr: list[int], ind: list[int], val: list[int], alpha: int) -> None:
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] == i:
                val[k] *= alpha
                break


@spec
def scale_diagonal_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int, alpha: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    out = val.copy()
    scale_diagonal(m, ptr, ind, out, alpha)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(ptr, ind, out, i, j) for j in range(n)] for i in range(m)]
    ensures(all(b[i][j] == (alpha * a[i][j] if i == j else a[i][j]) for i in range(m) for j in range(n)))
