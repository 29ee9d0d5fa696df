"""The pattern of a product of two CSR matrices, with a linked list of columns and a stamp for each."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets, sv


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A row may be out of order and may repeat a column."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def pattern(
    m: int, w: int, ap: list[int], ai: list[int], bp: list[int], bi: list[int], op: list[int], oi: list[int],
) -> None:
    link = [0] * w
    seen = [-1] * w
    used = 0
    op[0] = 0
    for i in range(m):
        head = -1
        for p in range(ap[i], ap[i + 1]):
            for q in range(bp[ai[p]], bp[ai[p] + 1]):
                c = bi[q]
                if seen[c] != i:
                    seen[c] = i
                    link[c] = head
                    head = c
        while head >= 0:
            oi[used] = head
            used += 1
            head = link[head]
        op[i + 1] = used


@spec
def pattern_correct(
    ap: list[int], ai: list[int], bp: list[int], bi: list[int], ptr_buf: list[int], ind_buf: list[int],
    m: int, n: int, w: int,
) -> None:
    requires(w >= 0 and len(ptr_buf) == m + 1 and len(ind_buf) == m * w)
    requires(compressed(ap, ai, m, n) and compressed(bp, bi, n, w))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    pattern(m, w, ap, ai, bp, bi, op, oi)
    ensures(csr_prefix(op, oi, m, w))
    ensures(all(
        stored(op, oi, i, c) == any(stored(ap, ai, i, j) and stored(bp, bi, j, c) for j in range(n))
        for i in range(m) for c in range(w)
    ))
