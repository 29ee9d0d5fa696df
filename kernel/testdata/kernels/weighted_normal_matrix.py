"""A^T D A for a CSR matrix and a diagonal D, as a dense sum of one outer product for each row."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def normal_matrix(ptr: list[int], ind: list[int], val: list[int], d: list[int], n: int) -> list[int]:
    g = [0] * (n * n)
    for i in range(len(d)):
        for p in range(ptr[i], ptr[i + 1]):
            scaled = d[i] * val[p]
            at = ind[p] * n
            for q in range(ptr[i], ptr[i + 1]):
                g[at + ind[q]] += scaled * val[q]
    return g


@spec
def normal_matrix_correct(
    ptr: list[int], ind: list[int], val: list[int], d: list[int], m: int, n: int
) -> None:
    requires(n >= 0 and csr(ptr, ind, m, n) and len(val) == len(ind) and len(d) == m)
    g = normal_matrix(ptr, ind, val, d, n)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(g) == n * n)
    ensures(all(
        g[j * n + k] == sum(a[i][j] * d[i] * a[i][k] for i in range(m)) for j in range(n) for k in range(n)
    ))
