"""Counts the stored entries in each row of a window of a CSR matrix."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def count_window(
    ptr: list[int], ind: list[int], top: int, bottom: int, left: int, right: int, counts: list[int],
) -> None:
    r = 0
    for i in range(top, bottom):
        counts[r] = 0
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] < right and ind[k] >= left:
                counts[r] += 1
        r += 1


@spec
def count_window_correct(
    ptr: list[int], ind: list[int], count_buf: list[int], m: int, n: int, top: int, bottom: int, left: int,
    right: int,
) -> None:
    requires(0 <= top <= bottom <= m and 0 <= left <= right <= n)
    requires(csr(ptr, ind, m, n) and len(count_buf) == bottom - top + 1)
    counts = count_buf.copy()
    count_window(ptr, ind, top, bottom, left, right, counts)
    ensures(all(
        counts[i - top] == sum(1 for j in range(left, right) if stored(ptr, ind, i, j))
        for i in range(top, bottom)
    ))
