"""The largest magnitude in a CSR matrix."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def largest_entry(ptr: list[int], ind: list[int], val: list[int], m: int) -> int:
    best = 0
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            if abs(val[k]) > best:
                best = abs(val[k])
    return best


@spec
def largest_entry_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    b = largest_entry(ptr, ind, val, m)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(abs(a[i][j]) <= b for i in range(m) for j in range(n)))
    ensures(b == 0 or any(abs(a[i][j]) == b for i in range(m) for j in range(n)))
