"""CSR SpMV in one pass over the entries, with a row cursor that catches up."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def flat_spmv(ptr: list[int], ind: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    i = 0
    for k in range(len(val)):
        while k >= ptr[i + 1]:
            i += 1
        y[i] += val[k] * x[ind[k]]
    return y


@spec
def flat_spmv_correct(ptr: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(x) == n)
    y = flat_spmv(ptr, ind, val, m, x)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
