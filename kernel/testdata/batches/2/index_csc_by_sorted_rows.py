"""Sorted rows, which may repeat, and any columns are taken from a CSC matrix, with a cache of positions."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csc_get, sorted_csr


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def take(
    m: int, ptr: list[int], ind: list[int], val: list[int], rows: list[int], cols: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    op[0] = 0
    cache = [-1] * m
    used = 0
    for c in range(len(cols)):
        r = 0
        k = ptr[cols[c]]
        stop = ptr[cols[c] + 1]
        while r < len(rows) and k < stop:
            have = ind[k]
            want = rows[r]
            if want > have:
                k += 1
            elif want < have:
                r += 1
            else:
                if cache[have] == -1:
                    cache[have] = r
                used += 1
                r += 1
        op[c + 1] = used
    used = 0
    for c in range(len(cols)):
        k = ptr[cols[c]]
        stop = ptr[cols[c] + 1]
        while k < stop:
            have = ind[k]
            r = cache[have]
            if r >= 0:
                while r < len(rows) and rows[r] == have:
                    oi[used] = r
                    ov[used] = val[k]
                    used += 1
                    r += 1
            k += 1


@spec
def take_correct(
    ptr: list[int], ind: list[int], val: list[int], rows: list[int], cols: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(m >= 0 and sorted_csr(ptr, ind, n, m) and len(val) == len(ind))
    requires(bounded(rows, 0, len(rows), m) and all(rows[r] <= rows[r + 1] for r in range(len(rows) - 1)))
    requires(bounded(cols, 0, len(cols), n) and len(ptr_buf) == len(cols) + 1)
    requires(len(ind_buf) == sum(
        1 for c in range(len(cols)) for r in range(len(rows)) if stored(ptr, ind, cols[c], rows[r])
    ))
    requires(len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    take(m, ptr, ind, val, rows, cols, op, oi, ov)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(op, oi, ov, r, c) for c in range(len(cols))] for r in range(len(rows))]
    ensures(sorted_csr(op, oi, len(cols), len(rows)))
    ensures(all(b[r][c] == a[rows[r]][cols[c]] for r in range(len(rows)) for c in range(len(cols))))
