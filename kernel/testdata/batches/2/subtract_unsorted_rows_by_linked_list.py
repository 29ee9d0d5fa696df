"""The difference of two CSR matrices with unsorted, repeated columns, through a linked list of columns."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr_get, offsets, sv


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


def subtract(
    m: int, n: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    op: list[int], oi: list[int], ov: list[int],
) -> None:
    link = [-1] * n
    x = [0] * n
    y = [0] * n
    used = 0
    op[0] = 0
    for i in range(m):
        head = -2
        count = 0
        for k in range(ap[i], ap[i + 1]):
            j = ai[k]
            x[j] += av[k]
            if link[j] == -1:
                link[j] = head
                head = j
                count += 1
        for k in range(bp[i], bp[i + 1]):
            j = bi[k]
            y[j] += bv[k]
            if link[j] == -1:
                link[j] = head
                head = j
                count += 1
        for k in range(count):
            v = x[head] - y[head]
            if v != 0:
                oi[used] = head
                ov[used] = v
                used += 1
            done = head
            head = link[head]
            link[done] = -1
            x[done] = 0
            y[done] = 0
        op[i + 1] = used


@spec
def subtract_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(n >= 0 and compressed(ap, ai, m, n) and len(av) == len(ai))
    requires(compressed(bp, bi, m, n) and len(bv) == len(bi))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(ai) + len(bi) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    subtract(m, n, ap, ai, av, bp, bi, bv, op, oi, ov)
    c = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr_prefix(op, oi, m, n) and all(ov[k] != 0 for k in range(op[m])))
    ensures(all(
        c[i][j] == entry(ap, ai, av, i, j) - entry(bp, bi, bv, i, j) for i in range(m) for j in range(n)
    ))
