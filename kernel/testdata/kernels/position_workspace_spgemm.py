"""The row-wise product of two CSR matrices, with a workspace of positions that each row clears."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, offsets, sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def product(
    m: int, w: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    op: list[int], oi: list[int], ov: list[int],
) -> None:
    where = [-1] * w
    used = 0
    op[0] = 0
    for i in range(m):
        for p in range(ap[i], ap[i + 1]):
            j = ai[p]
            for q in range(bp[j], bp[j + 1]):
                c = bi[q]
                if where[c] == -1:
                    where[c] = used
                    oi[used] = c
                    ov[used] = 0
                    used += 1
                ov[where[c]] += av[p] * bv[q]
        for p in range(op[i], used):
            where[oi[p]] = -1
        op[i + 1] = used


@spec
def product_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int, n: int, w: int,
) -> None:
    requires(w >= 0 and len(ptr_buf) == m + 1 and len(ind_buf) == m * w and len(val_buf) == m * w)
    requires(csr(ap, ai, m, n) and len(av) == len(ai))
    requires(csr(bp, bi, n, w) and len(bv) == len(bi))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    product(m, w, ap, ai, av, bp, bi, bv, op, oi, ov)
    a = [[csr_get(ap, ai, av, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(bp, bi, bv, j, c) for c in range(w)] for j in range(n)]
    ensures(csr_prefix(op, oi, m, w))
    ensures(all(
        entry(op, oi, ov, i, c) == sum(a[i][j] * b[j][c] for j in range(n))
        for i in range(m) for c in range(w)
    ))
