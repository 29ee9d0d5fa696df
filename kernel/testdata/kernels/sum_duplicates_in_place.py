"""Adds up the duplicates in each row of a CSR matrix in place, with a workspace of positions."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets, sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A row may be out of order and may repeat a column."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def sum_duplicates(m: int, w: int, ptr: list[int], ind: list[int], val: list[int]) -> None:
    where = [-1] * w
    used = 0
    for i in range(m):
        start = used
        for p in range(ptr[i], ptr[i + 1]):
            c = ind[p]
            if where[c] >= start:
                val[where[c]] += val[p]
            else:
                where[c] = used
                ind[used] = c
                val[used] = val[p]
                used += 1
        ptr[i] = start
    ptr[m] = used


@spec
def sum_duplicates_correct(ap: list[int], ai: list[int], av: list[int], m: int, w: int) -> None:
    requires(w >= 0 and compressed(ap, ai, m, w) and len(av) == len(ai))
    op = ap.copy()
    oi = ai.copy()
    ov = av.copy()
    sum_duplicates(m, w, op, oi, ov)
    ensures(csr_prefix(op, oi, m, w))
    ensures(all(entry(op, oi, ov, i, c) == entry(ap, ai, av, i, c) for i in range(m) for c in range(w)))
