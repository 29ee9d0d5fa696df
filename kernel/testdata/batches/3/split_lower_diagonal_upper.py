"""A CSR matrix is split into its diagonal, its strict lower part as CSR, and its strict upper part as CSC."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr, csr_get, offsets, sorted_sv, sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


@predicate
def sorted_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sorted_sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def split(
    n: int, ptr: list[int], ind: list[int], val: list[int], diag: list[int], lp: list[int], li: list[int],
    lv: list[int], up: list[int], ui: list[int], uv: list[int],
) -> None:
    for i in range(n + 1):
        up[i] = 0
    for i in range(n):
        for k in range(ptr[i], ptr[i + 1]):
            j = ind[k]
            if j > i:
                up[j + 1] += 1
    up[0] = 0
    for i in range(n):
        up[i + 1] = up[i] + up[i + 1]
    used = 0
    lp[0] = used
    for i in range(n):
        for k in range(ptr[i], ptr[i + 1]):
            j = ind[k]
            if j > i:
                slot = up[j]
                uv[slot] = val[k]
                ui[slot] = i
                up[j] = slot + 1
            elif j == i:
                diag[i] = val[k]
            else:
                lv[used] = val[k]
                li[used] = j
                used += 1
        lp[i + 1] = used
    for i in range(n - 1, -1, -1):
        up[i + 1] = up[i]
    up[0] = 0


@spec
def split_correct(
    ptr: list[int], ind: list[int], val: list[int], diag_buf: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], n: int,
) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind) and len(diag_buf) == n)
    requires(all(diag_buf[i] == 0 or stored(ptr, ind, i, i) for i in range(n)))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    diag = diag_buf.copy()
    lp = ptr_buf.copy()
    li = ind_buf.copy()
    lv = val_buf.copy()
    up = ptr_buf.copy()
    ui = ind_buf.copy()
    uv = val_buf.copy()
    split(n, ptr, ind, val, diag, lp, li, lv, up, ui, uv)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures(csr_prefix(lp, li, n, n) and all(bounded(li, lp[i], lp[i + 1], i) for i in range(n)))
    ensures(sorted_prefix(up, ui, n, n) and all(bounded(ui, up[j], up[j + 1], j) for j in range(n)))
    ensures(all(
        a[i][j] == entry(lp, li, lv, i, j) + (diag[i] if i == j else 0) + entry(up, ui, uv, j, i)
        for i in range(n) for j in range(n)
    ))
