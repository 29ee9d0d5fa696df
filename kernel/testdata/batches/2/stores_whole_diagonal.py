"""Tests whether a CSR matrix stores every entry of its main diagonal."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, index, offsets


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def has_diagonal(m: int, n: int, ptr: list[int], ind: list[int]) -> bool:
    complete = True
    for i in range(min(m, n)):
        found = False
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] == i:
                found = True
        if not found:
            complete = False
            break
    return complete


@spec
def has_diagonal_correct(ptr: list[int], ind: list[int], m: int, n: int) -> None:
    requires(compressed(ptr, ind, m, n))
    answer = has_diagonal(m, n, ptr, ind)
    at = [index(ind, ptr[i], ptr[i + 1], i) for i in range(m)]
    ensures(answer == all(at[i] != -1 for i in range(min(m, n))))
