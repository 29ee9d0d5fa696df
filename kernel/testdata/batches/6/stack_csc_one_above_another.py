"""Puts one CSC matrix above another: each column takes the upper entries, and then the lower ones."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def stack(
    ma: int, n: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int],
    bv: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    op[0] = 0
    slot = 0
    for j in range(n):
        op[j + 1] = op[j] + ap[j + 1] - ap[j] + bp[j + 1] - bp[j]
        for k in range(ap[j], ap[j + 1]):
            ov[slot] = av[k]
            oi[slot] = ai[k]
            slot += 1
        for k in range(bp[j], bp[j + 1]):
            ov[slot] = bv[k]
            oi[slot] = ma + bi[k]
            slot += 1


@spec
def stack_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], ma: int, mb: int, n: int,
) -> None:
    requires(csc(ap, ai, ma, n) and len(av) == len(ai) and csc(bp, bi, mb, n) and len(bv) == len(bi))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ai) + len(bi) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    stack(ma, n, ap, ai, av, bp, bi, bv, op, oi, ov)
    a = [[csc_get(ap, ai, av, i, j) for j in range(n)] for i in range(ma)]
    b = [[csc_get(bp, bi, bv, i, j) for j in range(n)] for i in range(mb)]
    c = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(ma + mb)]
    ensures(csc(op, oi, ma + mb, n))
    ensures(all(c[i][j] == a[i][j] for i in range(ma) for j in range(n)))
    ensures(all(c[ma + i][j] == b[i][j] for i in range(mb) for j in range(n)))
