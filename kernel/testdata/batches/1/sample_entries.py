"""Reads entries at coordinates that may count from the end, by bisection if the rows allow, or by scans."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def lower_bound(a: list[int], lo: int, hi: int, x: int) -> int:
    while lo < hi:
        mid = (lo + hi) // 2
        if a[mid] < x:
            lo = mid + 1
        else:
            hi = mid
    return lo


def is_canonical(m: int, ptr: list[int], ind: list[int]) -> bool:
    for i in range(m):
        if ptr[i] > ptr[i + 1]:
            return False
        for k in range(ptr[i] + 1, ptr[i + 1]):
            if not ind[k - 1] < ind[k]:
                return False
    return True


def sample(
    m: int, n: int, ptr: list[int], ind: list[int], val: list[int], rows: list[int], cols: list[int],
    out: list[int],
) -> None:
    if len(rows) > ptr[m] // 10 and is_canonical(m, ptr, ind):
        for s in range(len(rows)):
            i = rows[s] + m if rows[s] < 0 else rows[s]
            j = cols[s] + n if cols[s] < 0 else cols[s]
            lo = ptr[i]
            hi = ptr[i + 1]
            if lo < hi:
                at = lower_bound(ind, lo, hi, j)
                if at < hi and ind[at] == j:
                    out[s] = val[at]
                else:
                    out[s] = 0
            else:
                out[s] = 0
    else:
        for s in range(len(rows)):
            i = rows[s] + m if rows[s] < 0 else rows[s]
            j = cols[s] + n if cols[s] < 0 else cols[s]
            total = 0
            for k in range(ptr[i], ptr[i + 1]):
                if ind[k] == j:
                    total += val[k]
            out[s] = total


@spec
def sample_correct(
    ptr: list[int], ind: list[int], val: list[int], rows: list[int], cols: list[int], out_buf: list[int],
    m: int, n: int,
) -> None:
    requires(compressed(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(cols) == len(rows) and len(out_buf) == len(rows))
    requires(all(-m <= rows[s] < m and -n <= cols[s] < n for s in range(len(rows))))
    out = out_buf.copy()
    sample(m, n, ptr, ind, val, rows, cols, out)
    ensures(all(out[s] == entry(ptr, ind, val, rows[s] % m, cols[s] % n) for s in range(len(rows))))
