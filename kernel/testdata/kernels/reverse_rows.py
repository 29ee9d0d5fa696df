"""Turns a CSR matrix upside down."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def flip(
    m: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    used = 0
    op[0] = 0
    for i in range(m - 1, -1, -1):
        for k in range(ptr[i], ptr[i + 1]):
            oi[used] = ind[k]
            ov[used] = val[k]
            used += 1
        op[m - i] = used


@spec
def flip_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], buf: list[int], m: int, n: int,
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(ptr_buf) == m + 1 and len(buf) == len(ind))
    op = ptr_buf.copy()
    oi = buf.copy()
    ov = buf.copy()
    flip(m, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(op, oi, m, n))
    ensures(all(b[i][j] == a[m - 1 - i][j] for i in range(m) for j in range(n)))
