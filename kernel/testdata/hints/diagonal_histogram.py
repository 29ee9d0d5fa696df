"""Counts the stored entries on each diagonal of a square CSR matrix, and the diagonals that have any."""

from lgtm import ensures, invariant, predicate, requires, spec
from lgtm.formats import csr


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def survey(n: int, ptr: list[int], ind: list[int], counts: list[int]) -> int:
    for d in range(2 * n - 1):
        counts[d] = 0
    for i in range(n):
        for k in range(ptr[i], ptr[i + 1]):
            counts[n - 1 + ind[k] - i] += 1
    occupied = 0
    for d in range(2 * n - 1):
        if counts[d] != 0:
            occupied += 1
    return occupied


@spec
def survey_correct(ptr: list[int], ind: list[int], count_buf: list[int], n: int) -> None:
    requires(csr(ptr, ind, n, n) and len(count_buf) >= 2 * n - 1)
    counts = count_buf.copy()
    occupied = survey(n, ptr, ind, counts)
    invariant(survey, 2, lambda counts, i: all(
        counts[c] == sum(1 for r in range(i) if stored(ptr, ind, r, r + c - n + 1))
        for c in range(2 * n - 1)))
    invariant(survey, 3, lambda counts, i, k: all(
        counts[c] == sum(1 for r in range(i) if stored(ptr, ind, r, r + c - n + 1))
        + int(any(ind[h] == i + c - n + 1 for h in range(ptr[i], k))) for c in range(2 * n - 1)))
    invariant(survey, 4, lambda occupied, d: occupied == sum(
        1 for e in range(1 - n, d + 1 - n) if any(stored(ptr, ind, i, i + e) for i in range(n))))
    ensures(all(
        counts[n - 1 + d] == sum(1 for i in range(n) if stored(ptr, ind, i, i + d)) for d in range(1 - n, n)
    ))
    ensures(occupied == sum(1 for d in range(1 - n, n) if any(stored(ptr, ind, i, i + d) for i in range(n))))
