"""Column sums of a binary64 CSR matrix, each added in row order."""

from lgtm import ensures, fold_add, requires, same, spec
from lgtm.formats import csr, csr_get_f64


def column_sums(ptr: list[int], ind: list[int], val: list[float], m: int, n: int) -> list[float]:
    sums = [0.0] * n
    for i in range(m):
        k = ptr[i]
        while k < ptr[i + 1]:
            sums[ind[k]] += val[k]
            k += 1
    return sums


@spec
def column_sums_correct(ptr: list[int], ind: list[int], val: list[float], m: int, n: int) -> None:
    requires(n >= 0 and csr(ptr, ind, m, n) and len(val) == len(ind))
    sums = column_sums(ptr, ind, val, m, n)
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(sums) == n)
    ensures(all(same(sums[j], fold_add(a[i][j] for i in range(m))) for j in range(n)))
