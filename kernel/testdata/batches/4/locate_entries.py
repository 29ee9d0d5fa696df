"""Finds where given coordinates are stored in a CSR matrix, and gives up if one is stored twice."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, index, offsets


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


@predicate
def copies(ptr: list[int], ind: list[int], i: int, j: int) -> int:
    return sum(1 for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


def is_canonical(m: int, ptr: list[int], ind: list[int]) -> bool:
    for i in range(m):
        if ptr[i] > ptr[i + 1]:
            return False
        for k in range(ptr[i] + 1, ptr[i + 1]):
            if not ind[k - 1] < ind[k]:
                return False
    return True


def locate(
    m: int, n: int, ptr: list[int], ind: list[int], rows: list[int], cols: list[int], out: list[int],
) -> int:
    if len(rows) > ptr[m] // 10 and is_canonical(m, ptr, ind):
        for s in range(len(rows)):
            i = rows[s] + m if rows[s] < 0 else rows[s]
            j = cols[s] + n if cols[s] < 0 else cols[s]
            lo = ptr[i]
            hi = ptr[i + 1]
            if lo < hi:
                at = lower_bound(ind, lo, hi, j)
                if at < hi and ind[at] == j:
                    out[s] = at
                else:
                    out[s] = -1
            else:
                out[s] = -1
    else:
        for s in range(len(rows)):
            i = rows[s] + m if rows[s] < 0 else rows[s]
            j = cols[s] + n if cols[s] < 0 else cols[s]
            at = -1
            k = ptr[i]
            while k < ptr[i + 1]:
                if ind[k] == j:
                    at = k
                    k += 1
                    while k < ptr[i + 1]:
                        if ind[k] == j:
                            return 1
                        k += 1
                k += 1
            out[s] = at
    return 0


@spec
def locate_correct(
    ptr: list[int], ind: list[int], rows: list[int], cols: list[int], out_buf: list[int], m: int, n: int,
) -> None:
    requires(compressed(ptr, ind, m, n) and len(cols) == len(rows) and len(out_buf) == len(rows))
    requires(all(-m <= rows[s] < m and -n <= cols[s] < n for s in range(len(rows))))
    out = out_buf.copy()
    error = locate(m, n, ptr, ind, rows, cols, out)
    at = [index(ind, ptr[rows[s] % m], ptr[rows[s] % m + 1], cols[s] % n) for s in range(len(rows))]
    ensures((error != 0) == any(copies(ptr, ind, rows[s] % m, cols[s] % n) > 1 for s in range(len(rows))))
    ensures(error != 0 or all(out[s] == at[s] for s in range(len(rows))))
