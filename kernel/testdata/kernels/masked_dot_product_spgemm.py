"""Chosen entries of A B, each the dot product of a CSR row and a CSC column by a helper with a spec."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, csr_get, sorted_csr, sorted_sv, sv_get


def row_col_dot(
    aj: list[int], ax: list[int], pa: int, ea: int, bi: list[int], bx: list[int], pb: int, eb: int
) -> int:
    if pa == ea or pb == eb:
        return 0
    if aj[ea - 1] < bi[pb] or bi[eb - 1] < aj[pa]:
        return 0
    cij = 0
    while pa < ea and pb < eb:
        if aj[pa] < bi[pb]:
            pa += 1
        elif bi[pb] < aj[pa]:
            pb += 1
        else:
            cij += ax[pa] * bx[pb]
            pa, pb = pa + 1, pb + 1
    return cij


@spec
def row_col_dot_correct(
    aj: list[int], ax: list[int], pa: int, ea: int, bi: list[int], bx: list[int], pb: int, eb: int, n: int
) -> None:
    requires(sorted_sv(aj, pa, ea, n) and len(ax) == len(aj))
    requires(sorted_sv(bi, pb, eb, n) and len(bx) == len(bi))
    s = row_col_dot(aj, ax, pa, ea, bi, bx, pb, eb)
    u = [sv_get(aj, ax, pa, ea, k) for k in range(n)]
    v = [sv_get(bi, bx, pb, eb, k) for k in range(n)]
    ensures(s == sum(u[k] * v[k] for k in range(n)))


def masked_product(
    mi: list[int], mj: list[int], ap: list[int], aj: list[int], ax: list[int],
    bp: list[int], bi: list[int], bx: list[int],
) -> list[int]:
    cx = [0] * len(mi)
    for t in range(len(mi)):
        i, j = mi[t], mj[t]
        cx[t] = row_col_dot(aj, ax, ap[i], ap[i + 1], bi, bx, bp[j], bp[j + 1])
    return cx


@spec
def masked_product_correct(
    mi: list[int], mj: list[int], ap: list[int], aj: list[int], ax: list[int],
    bp: list[int], bi: list[int], bx: list[int], m: int, n: int, p: int,
) -> None:
    requires(sorted_csr(ap, aj, m, n) and len(ax) == len(aj))
    requires(sorted_csr(bp, bi, p, n) and len(bx) == len(bi))
    requires(coo(mi, mj, m, p))
    cx = masked_product(mi, mj, ap, aj, ax, bp, bi, bx)
    a = [[csr_get(ap, aj, ax, i, k) for k in range(n)] for i in range(m)]
    b = [[csr_get(bp, bi, bx, j, k) for j in range(p)] for k in range(n)]
    ensures(len(cx) == len(mi))
    ensures(all(cx[t] == sum(a[mi[t]][k] * b[k][mj[t]] for k in range(n)) for t in range(len(mi))))
