"""Counts the blocks of a given shape in which a CSR matrix stores something."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def count_blocks(m: int, n: int, h: int, w: int, ptr: list[int], ind: list[int]) -> int:
    seen = [-1] * (n // w + 1)
    total = 0
    for i in range(m):
        r = i // h
        for k in range(ptr[i], ptr[i + 1]):
            c = ind[k] // w
            if seen[c] != r:
                seen[c] = r
                total += 1
    return total


@spec
def count_blocks_correct(ptr: list[int], ind: list[int], m: int, n: int, h: int, w: int) -> None:
    requires(h > 0 and w > 0 and n >= 0 and compressed(ptr, ind, m, n))
    total = count_blocks(m, n, h, w, ptr, ind)
    ensures(total == sum(
        1 for r in range((m + h - 1) // h) for c in range((n + w - 1) // w)
        if any(
            stored(ptr, ind, i, j) for i in range(r * h, min(r * h + h, m)) for j in range(c * w, c * w + w)
        )
    ))
