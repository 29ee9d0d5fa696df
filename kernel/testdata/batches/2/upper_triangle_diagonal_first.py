"""The upper triangle of a CSR matrix is copied, and each diagonal entry moves to the front of its row."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, offsets, sv


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def upper_part(
    n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    used = 0
    for i in range(n):
        begin = used
        diag = -1
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] < i:
                continue
            ov[used] = val[k]
            oi[used] = ind[k]
            if ind[k] == i:
                diag = used
            used += 1
        if diag != -1 and diag != begin:
            v = ov[diag]
            ov[diag] = ov[begin]
            ov[begin] = v
            j = oi[diag]
            oi[diag] = oi[begin]
            oi[begin] = j
        op[i] = begin
    op[n] = used


@spec
def upper_part_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], n: int,
) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    upper_part(n, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    u = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(n)]
    ensures(csr_prefix(op, oi, n, n))
    ensures(all(oi[k] > i for i in range(n) for k in range(op[i] + 1, op[i + 1])))
    ensures(all(u[i][j] == (a[i][j] if j >= i else 0) for i in range(n) for j in range(n)))
