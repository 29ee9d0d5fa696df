"""Counts the columns that have an entry."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def occupied(m: int, n: int, ptr: list[int], ind: list[int]) -> int:
    sizes = [0] * n
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            sizes[ind[k]] += 1
    count = 0
    for j in range(n):
        if sizes[j] > 0:
            count += 1
    return count


@spec
def occupied_correct(ptr: list[int], ind: list[int], m: int, n: int) -> None:
    requires(n >= 0 and csr(ptr, ind, m, n))
    count = occupied(m, n, ptr, ind)
    ensures(count == sum(1 for j in range(n) if any(stored(ptr, ind, i, j) for i in range(m))))
