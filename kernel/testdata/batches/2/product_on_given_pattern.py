"""The product of a CSR and a CSC matrix is computed on a given pattern, by merging a row and a column."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc_get, csr, csr_get, sorted_csr


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def row_times_column(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int], i: int, j: int,
) -> int:
    total = 0
    p = ap[i]
    p_end = ap[i + 1]
    q = bp[j]
    q_end = bp[j + 1]
    while p < p_end and q < q_end:
        x = ai[p]
        y = bi[q]
        if x == y:
            total += av[p] * bv[q]
            p += 1
            q += 1
        elif x < y:
            p += 1
        else:
            q += 1
    return total


def restricted_product(
    n: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    sp: list[int], si: list[int], out: list[int],
) -> None:
    for i in range(n):
        for k in range(sp[i], sp[i + 1]):
            out[k] = row_times_column(ap, ai, av, bp, bi, bv, i, si[k])


@spec
def restricted_product_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int], sp: list[int],
    si: list[int], val_buf: list[int], n: int,
) -> None:
    requires(sorted_csr(ap, ai, n, n) and len(av) == len(ai))
    requires(sorted_csr(bp, bi, n, n) and len(bv) == len(bi))
    requires(csr(sp, si, n, n) and len(val_buf) == len(si))
    out = val_buf.copy()
    restricted_product(n, ap, ai, av, bp, bi, bv, sp, si, out)
    a = [[csr_get(ap, ai, av, i, j) for j in range(n)] for i in range(n)]
    b = [[csc_get(bp, bi, bv, i, j) for j in range(n)] for i in range(n)]
    c = [[csr_get(sp, si, out, i, j) for j in range(n)] for i in range(n)]
    ensures(all(
        c[i][j] == (sum(a[i][h] * b[h][j] for h in range(n)) if stored(sp, si, i, j) else 0)
        for i in range(n) for j in range(n)
    ))
