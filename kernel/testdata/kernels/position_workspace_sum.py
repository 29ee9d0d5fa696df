"""The sum of two unsorted CSR matrices with duplicates, with a workspace of positions."""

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


def combine(
    m: int, w: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    op: list[int], oi: list[int], ov: list[int],
) -> None:
    where = [-1] * w
    used = 0
    op[0] = 0
    for i in range(m):
        start = used
        for p in range(ap[i], ap[i + 1]):
            c = ai[p]
            if where[c] >= start:
                ov[where[c]] += av[p]
            else:
                where[c] = used
                oi[used] = c
                ov[used] = av[p]
                used += 1
        for p in range(bp[i], bp[i + 1]):
            c = bi[p]
            if where[c] >= start:
                ov[where[c]] += bv[p]
            else:
                where[c] = used
                oi[used] = c
                ov[used] = bv[p]
                used += 1
        op[i + 1] = used


@spec
def combine_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int, w: int,
) -> None:
    requires(w >= 0 and len(ptr_buf) == m + 1)
    requires(len(ind_buf) == len(ai) + len(bi) and len(val_buf) == len(ind_buf))
    requires(compressed(ap, ai, m, w) and len(av) == len(ai))
    requires(compressed(bp, bi, m, w) and len(bv) == len(bi))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    combine(m, w, ap, ai, av, bp, bi, bv, op, oi, ov)
    ensures(csr_prefix(op, oi, m, w))
    ensures(all(
        entry(op, oi, ov, i, c) == entry(ap, ai, av, i, c) + entry(bp, bi, bv, i, c)
        for i in range(m) for c in range(w)
    ))
