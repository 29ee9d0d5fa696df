"""Counts, column by column, the pattern of a CSC matrix times a dense one, as running totals."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc, offsets


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def count_product(
    m: int, n: int, w: int, ptr: list[int], ind: list[int], x: list[int], ends: list[int],
) -> int:
    total = 0
    seen = [-1] * m
    for c in range(w):
        count = 0
        for j in range(n):
            for k in range(ptr[j], ptr[j + 1]):
                i = ind[k]
                if x[j * w + c] != 0 and seen[i] != c:
                    seen[i] = c
                    count += 1
        total += count
        ends[c + 1] = total
    return total


@spec
def count_product_correct(
    ptr: list[int], ind: list[int], x: list[int], ptr_buf: list[int], m: int, n: int, w: int,
) -> None:
    requires(w >= 0 and len(x) == n * w and len(ptr_buf) == w + 1 and ptr_buf[0] == 0)
    requires(csc(ptr, ind, m, n))
    ends = ptr_buf.copy()
    total = count_product(m, n, w, ptr, ind, x, ends)
    ensures(offsets(ends, w, total))
    ensures(all(
        ends[c + 1] - ends[c]
        == sum(1 for i in range(m) if any(stored(ptr, ind, j, i) and x[j * w + c] != 0 for j in range(n)))
        for c in range(w)
    ))
