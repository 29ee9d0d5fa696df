"""The sum of the element-wise product of two sorted CSR matrices, with a trailing cursor in B."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def frobenius_inner(
    ap: list[int], aj: list[int], ax: list[int], bp: list[int], bj: list[int], bx: list[int],
    m: int,
) -> int:
    total = 0
    for i in range(m):
        q, q_end = bp[i], bp[i + 1]
        for p in range(ap[i], ap[i + 1]):
            while q < q_end and bj[q] < aj[p]:
                q += 1
            if q == q_end:
                break
            if bj[q] == aj[p]:
                total += ax[p] * bx[q]
    return total


@spec
def frobenius_inner_correct(
    ap: list[int], aj: list[int], ax: list[int], bp: list[int], bj: list[int], bx: list[int],
    m: int, n: int,
) -> None:
    requires(sorted_csr(ap, aj, m, n) and len(ax) == len(aj))
    requires(sorted_csr(bp, bj, m, n) and len(bx) == len(bj))
    s = frobenius_inner(ap, aj, ax, bp, bj, bx, m)
    a = [[csr_get(ap, aj, ax, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(bp, bj, bx, i, j) for j in range(n)] for i in range(m)]
    ensures(s == sum(a[i][j] * b[i][j] for i in range(m) for j in range(n)))
