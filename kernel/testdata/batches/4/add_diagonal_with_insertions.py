"""A diagonal is added to a copy of a CSR matrix, whose rows then shift backwards to admit missing entries."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, offsets, sv


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def find_diagonal(n: int, ptr: list[int], ind: list[int], where: list[int]) -> None:
    for i in range(n):
        where[i] = -1
    for i in range(n):
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] == i:
                where[i] = k


def add_diagonal(
    n: int, ptr: list[int], ind: list[int], val: list[int], diag: list[int], op: list[int], oi: list[int],
    ov: list[int], where: list[int],
) -> None:
    for k in range(ptr[n]):
        oi[k] = ind[k]
        ov[k] = val[k]
    for i in range(n + 1):
        op[i] = ptr[i]
    find_diagonal(n, ptr, ind, where)
    holes = 0
    for i in range(n):
        if where[i] == -1:
            holes += 1
        else:
            ov[where[i]] = val[where[i]] + diag[i]
    if holes == 0:
        return
    slot = op[n] + holes
    for i in range(n - 1, -1, -1):
        begin = op[i]
        last = op[i + 1] - 1
        op[i + 1] = slot
        pending = where[i] == -1
        for k in range(last, begin - 1, -1):
            j = oi[k]
            if pending and j < i:
                pending = False
                slot -= 1
                ov[slot] = diag[i]
                oi[slot] = i
                where[i] = slot
            slot -= 1
            ov[slot] = ov[k]
            oi[slot] = j
        if pending:
            slot -= 1
            ov[slot] = diag[i]
            oi[slot] = i
            where[i] = slot
    op[0] = slot


@spec
def add_diagonal_correct(
    ptr: list[int], ind: list[int], val: list[int], diag: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], work_buf: list[int], n: int,
) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind) and len(diag) == n and len(work_buf) == n)
    requires(len(ptr_buf) == n + 1 and len(ind_buf) >= len(ind) + n and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    work = work_buf.copy()
    add_diagonal(n, ptr, ind, val, diag, op, oi, ov, work)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(n)]
    ensures(csr_prefix(op, oi, n, n) and all(stored(op, oi, i, i) for i in range(n)))
    ensures(all(b[i][j] == a[i][j] + (diag[i] if i == j else 0) for i in range(n) for j in range(n)))
