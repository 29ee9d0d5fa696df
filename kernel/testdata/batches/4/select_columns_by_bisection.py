"""Columns in any order, which may repeat, are picked from chosen sorted rows, each by a bisection."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets, sorted_sv, sv_get


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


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
    for r in range(len(starts)):
        lo = starts[r]
        hi = ends[r]
        if hi == lo:
            op[r + 1] = op[r]
            continue
        found = 0
        for c in range(len(cols)):
            k = lower_bound(ind, lo, hi, cols[c])
            if not (k >= hi or ind[k] != cols[c]):
                source[used] = k
                oi[used] = c
                used += 1
                found += 1
        op[r + 1] = op[r] + found
    for t in range(used):
        ov[t] = val[source[t]]


@spec
def select_correct(
    ind: list[int], val: list[int], starts: list[int], ends: list[int], cols: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(len(starts) == m and len(ends) == m and len(val) == len(ind))
    requires(all(sorted_sv(ind, starts[r], ends[r], n) for r in range(m)))
    requires(bounded(cols, 0, len(cols), n) and len(ptr_buf) == m + 1 and ptr_buf[0] == 0)
    requires(len(ind_buf) >= m * len(cols) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    select(ind, val, starts, ends, cols, op, oi, ov)
    a = [[sv_get(ind, val, starts[r], ends[r], j) for j in range(n)] for r in range(m)]
    ensures(sorted_prefix(op, oi, m, len(cols)))
    ensures(all(entry(op, oi, ov, r, c) == a[r][cols[c]] for r in range(m) for c in range(len(cols))))
