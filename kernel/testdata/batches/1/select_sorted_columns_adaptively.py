"""Increasing columns are picked from chosen rows, by a merge in short rows and by bisection in long ones."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr_get, offsets, sorted_sv, sv_get


@predicate
def sorted_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sorted_sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def lower_bound(a: list[int], lo: int, hi: int, x: int) -> int:
    while lo < hi:
        mid = (lo + hi) // 2
        if a[mid] < x:
            lo = mid + 1
        else:
            hi = mid
    return lo


def select(
    ind: list[int], val: list[int], starts: list[int], ends: list[int], cols: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    source = [0] * len(oi)
    used = 0
    w = len(cols)
    for r in range(len(starts)):
        lo = starts[r]
        hi = ends[r]
        size = hi - lo
        found = 0
        p = 0
        c = 0
        if size < w:
            while c < w and p < size:
                if ind[hi - 1] < cols[c] or ind[lo + p] > cols[w - 1]:
                    break
                if ind[lo + p] == cols[c]:
                    found += 1
                    source[used] = lo + p
                    oi[used] = c
                    used += 1
                    p += 1
                    c += 1
                elif ind[lo + p] < cols[c]:
                    p += 1
                else:
                    c += 1
        else:
            while c < w:
                while c < w and p < size and cols[c] < ind[lo + p]:
                    c += 1
                if c >= w:
                    break
                if ind[hi - 1] < cols[c] or ind[lo + p] > cols[w - 1]:
                    break
                p = lower_bound(ind, lo + p, hi, cols[c]) - lo
                if p < size and ind[lo + p] == cols[c]:
                    found += 1
                    source[used] = lo + p
                    oi[used] = c
                    used += 1
                    p += 1
                c += 1
        op[r + 1] = op[r] + found
    for k in range(used):
        ov[k] = val[source[k]]


@spec
def select_correct(
    ind: list[int], val: list[int], starts: list[int], ends: list[int], cols: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(len(starts) == m and len(ends) == m and len(val) == len(ind))
    requires(all(sorted_sv(ind, starts[r], ends[r], n) for r in range(m)))
    requires(sorted_sv(cols, 0, len(cols), n) and len(ptr_buf) == m + 1 and ptr_buf[0] == 0)
    requires(len(ind_buf) >= m * len(cols) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    select(ind, val, starts, ends, cols, op, oi, ov)
    a = [[sv_get(ind, val, starts[r], ends[r], j) for j in range(n)] for r in range(m)]
    b = [[csr_get(op, oi, ov, r, c) for c in range(len(cols))] for r in range(m)]
    ensures(sorted_prefix(op, oi, m, len(cols)))
    ensures(all(b[r][c] == a[r][cols[c]] for r in range(m) for c in range(len(cols))))
