"""Counts the entries in each row of a product's pattern, with a linked list that is undone after each row."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def row_sizes(
    m: int, w: int, ap: list[int], ai: list[int], bp: list[int], bi: list[int], sizes: list[int],
    link: list[int],
) -> int:
    for c in range(w):
        link[c] = -1
    for i in range(m):
        sizes[i] = 0
    for i in range(m):
        count = 0
        head = -2
        for p in range(ap[i], ap[i + 1]):
            j = ai[p]
            for q in range(bp[j], bp[j + 1]):
                col = bi[q]
                if link[col] == -1:
                    count += 1
                    link[col] = head
                    head = col
        sizes[i] = count
        for k in range(count):
            following = link[head]
            link[head] = -1
            head = following
    total = 0
    for i in range(m):
        total += sizes[i]
    return total


@spec
def row_sizes_correct(
    ap: list[int], ai: list[int], bp: list[int], bi: list[int], size_buf: list[int], work_buf: list[int],
    m: int, n: int, w: int,
) -> None:
    requires(compressed(ap, ai, m, n) and compressed(bp, bi, n, w))
    requires(len(size_buf) == m and len(work_buf) == w)
    sizes = size_buf.copy()
    work = work_buf.copy()
    total = row_sizes(m, w, ap, ai, bp, bi, sizes, work)
    ensures(all(
        sizes[i] == sum(
            1 for c in range(w) if any(stored(ap, ai, i, j) and stored(bp, bi, j, c) for j in range(n))
        )
        for i in range(m)
    ))
    ensures(total == sum(sizes[i] for i in range(m)))
