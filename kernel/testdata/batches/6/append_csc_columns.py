"""Joins two CSC matrices left to right: the first is copied whole, the second column by column."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def join(
    na: int, nb: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int],
    bv: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    for j in range(na + 1):
        op[j] = ap[j]
    for k in range(len(ai)):
        oi[k] = ai[k]
    for k in range(len(ai)):
        ov[k] = av[k]
    slot = len(ai)
    for j in range(nb):
        lo = bp[j]
        hi = bp[j + 1]
        op[na + j] = slot
        op[na + j + 1] = slot + (hi - lo)
        for k in range(lo, hi):
            oi[slot] = bi[k]
            ov[slot] = bv[k]
            slot += 1


@spec
def join_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int, na: int, nb: int,
) -> None:
    requires(csc(ap, ai, m, na) and len(av) == len(ai) and csc(bp, bi, m, nb) and len(bv) == len(bi))
    requires(len(ptr_buf) == na + nb + 1)
    requires(len(ind_buf) == len(ai) + len(bi) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    join(na, nb, ap, ai, av, bp, bi, bv, op, oi, ov)
    a = [[csc_get(ap, ai, av, i, j) for j in range(na)] for i in range(m)]
    b = [[csc_get(bp, bi, bv, i, j) for j in range(nb)] for i in range(m)]
    c = [[csc_get(op, oi, ov, i, j) for j in range(na + nb)] for i in range(m)]
    ensures(csc(op, oi, m, na + nb))
    ensures(all(c[i][j] == a[i][j] for i in range(m) for j in range(na)))
    ensures(all(c[i][na + j] == b[i][j] for i in range(m) for j in range(nb)))
