"""CSR whose values are codes into a table of distinct numbers, walked from the last row up."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, csr, index


def coded_get(ptr: list[int], ind: list[int], code: list[int], table: list[int], i: int, j: int) -> int:
    k = index(ind, ptr[i], ptr[i + 1], j)
    return 0 if k == -1 else table[code[k]]


def coded_spmv(
    ptr: list[int], ind: list[int], code: list[int], table: list[int], m: int, x: list[int],
) -> list[int]:
    y = [0] * m
    for i in range(m - 1, -1, -1):
        acc = 0
        for k in range(ptr[i + 1] - 1, ptr[i] - 1, -1):
            acc += table[code[k]] * x[ind[k]]
        y[i] = acc
    return y


@spec
def coded_spmv_correct(
    ptr: list[int], ind: list[int], code: list[int], table: list[int], x: list[int], m: int, n: int,
) -> None:
    requires(len(x) == n and csr(ptr, ind, m, n) and len(code) == len(ind))
    requires(bounded(code, 0, len(code), len(table)))
    y = coded_spmv(ptr, ind, code, table, m, x)
    a = [[coded_get(ptr, ind, code, table, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
