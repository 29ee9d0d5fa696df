"""The Kronecker product of two sorted CSC matrices as a sorted CSC matrix."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc_get, sorted_csr


def kronecker(
    an: int, ap: list[int], ai: list[int], av: list[int], bm: int, bn: int, bp: list[int], bi: list[int],
    bv: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    col = 0
    for j in range(an):
        a_count = ap[j + 1] - ap[j]
        for c in range(bn):
            b_count = bp[c + 1] - bp[c]
            at = op[col]
            op[col + 1] = op[col] + a_count * b_count
            col += 1
            for p in range(ap[j], ap[j + 1]):
                q = bp[c]
                for k in range(at, at + b_count):
                    oi[k] = ai[p] * bm + bi[q]
                    ov[k] = av[p] * bv[q]
                    q += 1
                at += b_count


@spec
def kronecker_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], am: int, an: int, bm: int, bn: int,
) -> None:
    requires(am >= 0 and sorted_csr(ap, ai, an, am) and len(av) == len(ai))
    requires(bm >= 0 and sorted_csr(bp, bi, bn, bm) and len(bv) == len(bi))
    requires(len(ptr_buf) == an * bn + 1 and ptr_buf[0] == 0)
    requires(len(ind_buf) == len(ai) * len(bi) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    kronecker(an, ap, ai, av, bm, bn, bp, bi, bv, op, oi, ov)
    a = [[csc_get(ap, ai, av, i, j) for j in range(an)] for i in range(am)]
    b = [[csc_get(bp, bi, bv, i, j) for j in range(bn)] for i in range(bm)]
    c = [[csc_get(op, oi, ov, i, j) for j in range(an * bn)] for i in range(am * bm)]
    ensures(sorted_csr(op, oi, an * bn, am * bm))
    ensures(all(
        c[i * bm + r][j * bn + s] == a[i][j] * b[r][s]
        for i in range(am) for j in range(an) for r in range(bm) for s in range(bn)
    ))
