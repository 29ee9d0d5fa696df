"""The entries above the diagonal of a CSR matrix are transposed by counting, into arrays with room to spare."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_entry, csr_get, sorted_csr_prefix


def transpose_upper(
    n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    for i in range(n + 1):
        op[i] = 0
    for i in range(n):
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] > i:
                op[ind[k] + 1] += 1
    for i in range(n):
        op[i + 1] += op[i]
    for i in range(n):
        for k in range(ptr[i], ptr[i + 1]):
            j = ind[k]
            if j > i:
                slot = op[j]
                ov[slot] = val[k]
                oi[slot] = i
                op[j] = slot + 1
    for i in range(n - 1, -1, -1):
        op[i + 1] = op[i]
    op[0] = 0


@spec
def transpose_upper_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], n: int,
) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind) and len(ptr_buf) == n + 1)
    requires(len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    transpose_upper(n, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures(sorted_csr_prefix(op, oi, n, n))
    ensures(all(
        csr_entry(op, oi, ov, j, i) == (a[i][j] if j > i else 0) for i in range(n) for j in range(n)
    ))
