"""The squared Frobenius norm of A B, one row at a time in a dense accumulator that is drained after each."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get, sv, sv_get


def scatter(ind: list[int], val: list[int], lo: int, hi: int, beta: int, w: list[int]) -> None:
    for p in range(lo, hi):
        w[ind[p]] += beta * val[p]


@spec
def scatter_correct(
    ind: list[int], val: list[int], lo: int, hi: int, beta: int, w: list[int], n: int
) -> None:
    requires(len(w) == n and sv(ind, lo, hi, n) and len(val) == len(ind))
    out = w.copy()
    scatter(ind, val, lo, hi, beta, out)
    x = [sv_get(ind, val, lo, hi, j) for j in range(n)]
    ensures(all(out[j] == w[j] + beta * x[j] for j in range(n)))


def product_norm(
    ap: list[int], aj: list[int], ax: list[int], bp: list[int], bj: list[int], bx: list[int], m: int, p: int
) -> int:
    w = [0] * p
    total = 0
    for i in range(m):
        for t in range(ap[i], ap[i + 1]):
            scatter(bj, bx, bp[aj[t]], bp[aj[t] + 1], ax[t], w)
        for j in range(p):
            total += w[j] * w[j]
            w[j] = 0
    del w
    return total


@spec
def product_norm_correct(
    ap: list[int], aj: list[int], ax: list[int], bp: list[int], bj: list[int], bx: list[int],
    m: int, n: int, p: int,
) -> None:
    requires(p >= 0 and csr(ap, aj, m, n) and len(ax) == len(aj))
    requires(csr(bp, bj, n, p) and len(bx) == len(bj))
    s = product_norm(ap, aj, ax, bp, bj, bx, m, p)
    a = [[csr_get(ap, aj, ax, i, k) for k in range(n)] for i in range(m)]
    b = [[csr_get(bp, bj, bx, k, j) for j in range(p)] for k in range(n)]
    ensures(s == sum(
        sum(a[i][k] * b[k][j] for k in range(n)) * sum(a[i][k] * b[k][j] for k in range(n))
        for i in range(m) for j in range(p)
    ))
