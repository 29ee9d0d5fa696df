"""Counts the entries in each row of the union of two patterns, with a linked list of columns."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def row_sizes(
    m: int, n: int, ap: list[int], ai: list[int], bp: list[int], bi: list[int], sizes: list[int],
    link: list[int],
) -> int:
    for j in range(n):
        link[j] = -1
    for i in range(m):
        sizes[i] = 0
    for i in range(m):
        count = 0
        head = -2
        for k in range(ap[i], ap[i + 1]):
            col = ai[k]
            count += 1
            link[col] = head
            head = col
        for k in range(bp[i], bp[i + 1]):
            col = bi[k]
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
    m: int, n: int,
) -> None:
    requires(len(size_buf) == m and len(work_buf) == n and csr(ap, ai, m, n) and csr(bp, bi, m, n))
    sizes = size_buf.copy()
    work = work_buf.copy()
    total = row_sizes(m, n, ap, ai, bp, bi, sizes, work)
    ensures(all(
        sizes[i] == sum(1 for j in range(n) if stored(ap, ai, i, j) or stored(bp, bi, i, j)) for i in range(m)
    ))
    ensures(total == sum(sizes[i] for i in range(m)))
