"""Gathers chosen rows of a matrix that is split into a local and a remote CSR part, with global columns.

The local columns start at `shift`, and `names` lists the remote ones. The caller gives the output's pointers.
"""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, csr, csr_get, sv


def gather(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    names: list[int], shift: int, rows: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    for r in range(len(rows)):
        i = rows[r]
        slot = op[r]
        for k in range(ap[i], ap[i + 1]):
            oi[slot] = ai[k] + shift
            ov[slot] = av[k]
            slot += 1
        for k in range(bp[i], bp[i + 1]):
            oi[slot] = names[bi[k]]
            ov[slot] = bv[k]
            slot += 1


@spec
def gather_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    names: list[int], rows: list[int], op: list[int], ind_buf: list[int], val_buf: list[int],
    m: int, n: int, shift: int, total: int,
) -> None:
    requires(n >= 0 and 0 <= shift <= total - n and sv(names, 0, len(names), total))
    requires(all(names[g] < shift or names[g] >= shift + n for g in range(len(names))))
    requires(csr(ap, ai, m, n) and len(av) == len(ai) and csr(bp, bi, m, len(names)) and len(bv) == len(bi))
    requires(bounded(rows, 0, len(rows), m) and len(op) == len(rows) + 1 and op[0] == 0)
    requires(all(
        op[r + 1] - op[r] == ap[rows[r] + 1] - ap[rows[r]] + bp[rows[r] + 1] - bp[rows[r]]
        for r in range(len(rows))
    ))
    requires(len(ind_buf) == op[len(rows)] and len(val_buf) == len(ind_buf))
    oi = ind_buf.copy()
    ov = val_buf.copy()
    gather(ap, ai, av, bp, bi, bv, names, shift, rows, op, oi, ov)
    a = [[csr_get(ap, ai, av, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(bp, bi, bv, i, g) for g in range(len(names))] for i in range(m)]
    c = [[csr_get(op, oi, ov, r, j) for j in range(total)] for r in range(len(rows))]
    ensures(csr(op, oi, len(rows), total))
    ensures(all(
        c[r][j] == (
            a[rows[r]][j - shift] if shift <= j < shift + n
            else sum(b[rows[r]][g] for g in range(len(names)) if names[g] == j)
        )
        for r in range(len(rows)) for j in range(total)
    ))
