"""Repeated rows in the unsorted columns of a CSC matrix are added up in place, with a map of positions."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csc_get, offsets, sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def merge_repeats(m: int, n: int, ptr: list[int], ind: list[int], val: list[int]) -> None:
    where = [0] * m
    for i in range(m):
        where[i] = -1
    used = 0
    for j in range(n):
        begin = used
        for k in range(ptr[j], ptr[j + 1]):
            i = ind[k]
            if where[i] >= begin:
                val[where[i]] += val[k]
            else:
                where[i] = used
                ind[used] = i
                val[used] = val[k]
                used += 1
        ptr[j] = begin
    ptr[n] = used
    del where


@spec
def merge_repeats_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(m >= 0 and compressed(ptr, ind, n, m) and len(val) == len(ind))
    op = ptr.copy()
    oi = ind.copy()
    ov = val.copy()
    merge_repeats(m, n, op, oi, ov)
    b = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr_prefix(op, oi, n, m))
    ensures(all(b[i][j] == entry(ptr, ind, val, j, i) for i in range(m) for j in range(n)))
