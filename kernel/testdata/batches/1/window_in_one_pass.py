"""A window of a CSR matrix between inclusive bounds is copied in one pass, with or without its values."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, offsets, sv


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def window(
    with_values: bool, top: int, bottom: int, left: int, right: int, ptr: list[int], ind: list[int],
    val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    rows = bottom - top + 1
    cols = right - left + 1
    if rows <= 0 or cols <= 0:
        return
    used = 0
    for r in range(rows):
        i = top + r
        op[r] = used
        for k in range(ptr[i], ptr[i + 1]):
            j = ind[k]
            if j >= left and j <= right:
                if with_values:
                    ov[used] = val[k]
                oi[used] = j - left
                used += 1
    op[rows] = used


@spec
def window_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int, top: int, bottom: int, left: int, right: int, with_values: bool,
) -> None:
    requires(0 <= top <= bottom < m and 0 <= left <= right < n)
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(ptr_buf) == bottom - top + 2)
    requires(len(ind_buf) >= ptr[bottom + 1] - ptr[top] and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    window(with_values, top, bottom, left, right, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, r, c) for c in range(right - left + 1)] for r in range(bottom - top + 1)]
    ensures(csr_prefix(op, oi, bottom - top + 1, right - left + 1))
    ensures(all(
        stored(op, oi, r, c) == stored(ptr, ind, top + r, left + c)
        and (not with_values or b[r][c] == a[top + r][left + c])
        for r in range(bottom - top + 1) for c in range(right - left + 1)
    ))
