"""Counts the entries in the pattern of a product of two CSR matrices, with a mask stamped by row."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def pattern_size(m: int, w: int, ap: list[int], ai: list[int], bp: list[int], bi: list[int]) -> int:
    seen = [-1] * w
    total = 0
    for i in range(m):
        count = 0
        for p in range(ap[i], ap[i + 1]):
            j = ai[p]
            for q in range(bp[j], bp[j + 1]):
                c = bi[q]
                if seen[c] != i:
                    seen[c] = i
                    count += 1
        total += count
    return total


@spec
def pattern_size_correct(
    ap: list[int], ai: list[int], bp: list[int], bi: list[int], m: int, n: int, w: int,
) -> None:
    requires(w >= 0 and compressed(ap, ai, m, n) and compressed(bp, bi, n, w))
    total = pattern_size(m, w, ap, ai, bp, bi)
    ensures(total == sum(
        1 for i in range(m) for c in range(w)
        if any(stored(ap, ai, i, j) and stored(bp, bi, j, c) for j in range(n))
    ))
