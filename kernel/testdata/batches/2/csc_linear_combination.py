"""A weighted sum of two CSC matrices with unsorted columns, each scattered into a stamped workspace."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets, sv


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


def scatter(
    ptr: list[int], ind: list[int], val: list[int], j: int, weight: int, seen: list[int], acc: list[int],
    stamp: int, oi: list[int], used: int,
) -> int:
    for k in range(ptr[j], ptr[j + 1]):
        i = ind[k]
        if seen[i] < stamp:
            seen[i] = stamp
            oi[used] = i
            used += 1
            acc[i] = weight * val[k]
        else:
            acc[i] += weight * val[k]
    return used


def combine(
    m: int, n: int, alpha: int, ap: list[int], ai: list[int], av: list[int], beta: int, bp: list[int],
    bi: list[int], bv: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    seen = [0] * m
    acc = [0] * m
    used = 0
    for j in range(n):
        op[j] = used
        used = scatter(ap, ai, av, j, alpha, seen, acc, j + 1, oi, used)
        used = scatter(bp, bi, bv, j, beta, seen, acc, j + 1, oi, used)
        for k in range(op[j], used):
            ov[k] = acc[oi[k]]
    op[n] = used
    del seen
    del acc


@spec
def combine_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int, n: int, alpha: int, beta: int,
) -> None:
    requires(m >= 0 and compressed(ap, ai, n, m) and len(av) == len(ai))
    requires(compressed(bp, bi, n, m) and len(bv) == len(bi))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ai) + len(bi) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    combine(m, n, alpha, ap, ai, av, beta, bp, bi, bv, op, oi, ov)
    ensures(csr_prefix(op, oi, n, m))
    ensures(all(
        entry(op, oi, ov, j, i) == alpha * entry(ap, ai, av, j, i) + beta * entry(bp, bi, bv, j, i)
        for j in range(n) for i in range(m)
    ))
