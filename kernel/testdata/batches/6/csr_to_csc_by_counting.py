"""Converts CSR to CSC. One array holds the size of each column, and then its next free place."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc_get, csr, csr_get, sorted_csr


def to_columns(
    m: int, n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    cursor = [0] * n
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            cursor[ind[k]] += 1
    op[0] = 0
    for j in range(n):
        op[j + 1] = op[j] + cursor[j]
        cursor[j] = op[j]
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            column = ind[k]
            slot = cursor[column]
            oi[slot] = i
            ov[slot] = val[k]
            cursor[column] += 1
    del cursor


@spec
def to_columns_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int,
) -> None:
    requires(n >= 0 and csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    to_columns(m, n, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(op, oi, n, m))
    ensures(all(b[i][j] == a[i][j] for i in range(m) for j in range(n)))
