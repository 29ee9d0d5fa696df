"""The entries off the diagonal of a CSR matrix are counted by row, the counts are scanned, and the rows filled."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_entry, csr_get, csr_prefix


def drop_diagonal(
    n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    op[0] = 0
    for i in range(n):
        count = 0
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] != i:
                count += 1
        op[i + 1] = count
    for i in range(n):
        op[i + 1] += op[i]
    for i in range(n):
        at = op[i]
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] != i:
                oi[at] = ind[k]
                ov[at] = val[k]
                at += 1


@spec
def drop_diagonal_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], n: int,
) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind) and len(ptr_buf) == n + 1)
    requires(len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    drop_diagonal(n, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures(csr_prefix(op, oi, n, n))
    ensures(all(
        csr_entry(op, oi, ov, i, j) == (a[i][j] if i != j else 0) for i in range(n) for j in range(n)
    ))
