"""The sum of a CSR matrix in one pass over its stored values."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def flat_total(val: list[int]) -> int:
    s = 0
    for k in range(len(val)):
        s += val[k]
    return s


@spec
def flat_total_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    s = flat_total(val)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(s == sum(a[i][j] for i in range(m) for j in range(n)))
