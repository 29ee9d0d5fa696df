"""The entries of a CSR matrix that lie in a second pattern are copied if they fit, with a row of flags."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr, csr_get, offsets, sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def apply_mask(
    m: int, n: int, ptr: list[int], ind: list[int], val: list[int], mp: list[int], mi: list[int],
    op: list[int], oi: list[int], ov: list[int], flag: list[int],
) -> int:
    used = 0
    for j in range(n):
        flag[j] = 0
    for i in range(m):
        for k in range(mp[i], mp[i + 1]):
            flag[mi[k]] = 1
        op[i] = used
        for k in range(ptr[i], ptr[i + 1]):
            col = ind[k]
            if flag[col] != 0:
                if used >= len(oi):
                    return i + 1
                oi[used] = col
                ov[used] = val[k]
                used += 1
        for k in range(mp[i], mp[i + 1]):
            flag[mi[k]] = 0
    op[m] = used
    return 0


@spec
def apply_mask_correct(
    ptr: list[int], ind: list[int], val: list[int], mp: list[int], mi: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], work_buf: list[int], m: int, n: int,
) -> None:
    requires(len(ptr_buf) == m + 1 and len(work_buf) == n and len(val_buf) == len(ind_buf))
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and compressed(mp, mi, m, n))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    work = work_buf.copy()
    error = apply_mask(m, n, ptr, ind, val, mp, mi, op, oi, ov, work)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures((error == 0) == (len(oi) >= sum(
        1 for i in range(m) for k in range(ptr[i], ptr[i + 1]) if stored(mp, mi, i, ind[k])
    )))
    ensures(error != 0 or csr_prefix(op, oi, m, n))
    ensures(error != 0 or all(
        entry(op, oi, ov, i, j) == (a[i][j] if stored(mp, mi, i, j) else 0)
        for i in range(m) for j in range(n)
    ))
