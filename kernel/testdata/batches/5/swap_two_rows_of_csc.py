"""Two rows of a sorted CSC matrix are swapped in place. Where a column has only one, its entries rotate."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc_get, sorted_csr


def lower_bound(a: list[int], lo: int, hi: int, x: int) -> int:
    while lo < hi:
        mid = (lo + hi) // 2
        if a[mid] < x:
            lo = mid + 1
        else:
            hi = mid
    return lo


def upper_bound(a: list[int], lo: int, hi: int, x: int) -> int:
    while lo < hi:
        mid = (lo + hi) // 2
        if a[mid] <= x:
            lo = mid + 1
        else:
            hi = mid
    return lo


def rotate_down(a: list[int], lo: int, last: int) -> None:
    held = a[lo]
    for k in range(lo, last):
        a[k] = a[k + 1]
    a[last] = held


def rotate_up(a: list[int], lo: int, last: int) -> None:
    held = a[last]
    for k in range(last, lo, -1):
        a[k] = a[k - 1]
    a[lo] = held


def swap_rows(n: int, ptr: list[int], ind: list[int], val: list[int], r: int, s: int) -> None:
    if s < r:
        r, s = s, r
    for j in range(n):
        p = lower_bound(ind, ptr[j], ptr[j + 1], r)
        has_r = p < ptr[j + 1] and ind[p] == r
        lo = p if has_r else ptr[j]
        q = upper_bound(ind, lo, ptr[j + 1], s) - 1
        has_s = q >= lo and ind[q] == s
        if not has_r and not has_s:
            continue
        elif has_r and has_s:
            val[p], val[q] = val[q], val[p]
        elif has_r:
            ind[p] = s
            rotate_down(val, p, q)
            rotate_down(ind, p, q)
        else:
            assert has_s
            ind[q] = r
            rotate_up(val, p, q)
            rotate_up(ind, p, q)


@spec
def swap_rows_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int, r: int, s: int) -> None:
    requires(0 <= r < m and 0 <= s < m and sorted_csr(ptr, ind, n, m) and len(val) == len(ind))
    oi = ind.copy()
    ov = val.copy()
    swap_rows(n, ptr, oi, ov, r, s)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(ptr, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(ptr, oi, n, m))
    ensures(all(b[i][j] == a[s if i == r else r if i == s else i][j] for i in range(m) for j in range(n)))
