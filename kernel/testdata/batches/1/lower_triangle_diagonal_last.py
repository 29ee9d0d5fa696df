"""The lower triangle of a CSR matrix is copied if it fits, and each diagonal entry moves to its row's end."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, offsets, sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def lower_part(
    n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> int:
    used = 0
    for i in range(n):
        begin = used
        diag = -1
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] > i:
                continue
            used += 1
            if used > len(oi):
                return i + 1
            ov[used - 1] = val[k]
            oi[used - 1] = ind[k]
            if ind[k] == i:
                diag = used - 1
        if diag != -1 and diag != used - 1:
            v = ov[diag]
            ov[diag] = ov[used - 1]
            ov[used - 1] = v
            j = oi[diag]
            oi[diag] = oi[used - 1]
            oi[used - 1] = j
        op[i] = begin
    op[n] = used
    return 0


@spec
def lower_part_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], n: int,
) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind))
    requires(len(ptr_buf) == n + 1 and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    error = lower_part(n, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures((error == 0) == (len(oi) >= sum(
        1 for i in range(n) for k in range(ptr[i], ptr[i + 1]) if ind[k] <= i
    )))
    ensures(error != 0 or csr_prefix(op, oi, n, n))
    ensures(error != 0 or all(oi[k] < i for i in range(n) for k in range(op[i], op[i + 1] - 1)))
    ensures(error != 0 or all(
        entry(op, oi, ov, i, j) == (a[i][j] if j <= i else 0) for i in range(n) for j in range(n)
    ))
