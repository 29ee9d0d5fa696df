"""A diagonal of a CSC matrix as a sparse vector, by bisecting each column that it crosses."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc_get, sorted_csr, sorted_sv, sv_get


def lower_bound(keys: list[int], lo: int, hi: int, key: int) -> int:
    while lo < hi:
        mid = (lo + hi) // 2
        if keys[mid] < key:
            lo = mid + 1
        else:
            hi = mid
    return lo


def diagonal(
    ptr: list[int], ind: list[int], val: list[int], m: int, n: int, d: int,
) -> tuple[int, list[int], list[int]]:
    size = min(m + d, n) if d < 0 else min(n - d, m)
    r = -d - 1 if d <= 0 else -1
    c = -1 if d <= 0 else d - 1
    oi: list[int] = []
    ov: list[int] = []
    for t in range(size):
        r += 1
        c += 1
        lo = ptr[c]
        hi = ptr[c + 1]
        if lo >= hi:
            continue
        lo = lower_bound(ind, lo, hi, r)
        if lo >= hi or ind[lo] != r:
            continue
        oi.append(t)
        ov.append(val[lo])
    return size, oi, ov


@spec
def diagonal_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int, d: int) -> None:
    requires(m >= 0 and sorted_csr(ptr, ind, n, m) and len(val) == len(ind) and -m <= d <= n)
    size, oi, ov = diagonal(ptr, ind, val, m, n, d)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    x = [sv_get(oi, ov, 0, len(oi), t) for t in range(size)]
    ensures(size == min(m - max(-d, 0), n - max(d, 0)))
    ensures(sorted_sv(oi, 0, len(oi), size) and len(ov) == len(oi))
    ensures(all(x[t] == a[t + max(-d, 0)][t + max(d, 0)] for t in range(size)))
