"""Counts the entries on or below the diagonal of a CSR matrix, and copies them to a new one."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def lower(m: int, ptr: list[int], ind: list[int], val: list[int]):
    total = 0
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] <= i:
                total += 1
    op = [0] * (m + 1)
    oi = [0] * total
    ov = [0] * total
    slot = 0
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] <= i:
                oi[slot] = ind[k]
                ov[slot] = val[k]
                slot += 1
        op[i + 1] = slot
    return op, oi, ov


@spec
def lower_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(m > 0 and n > 0 and csr(ptr, ind, m, n) and len(val) == len(ind))
    op, oi, ov = lower(m, ptr, ind, val)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(op, oi, m, n) and len(ov) == len(oi))
    ensures(all(b[i][j] == (a[i][j] if j <= i else 0) for i in range(m) for j in range(n)))
