"""The element-wise maximum of two sorted CSR matrices, where a finished row reads as column n."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def maximum(
    ap: list[int], aj: list[int], ax: list[int], bp: list[int], bj: list[int], bx: list[int], m: int, n: int
) -> list[int]:
    c = [0] * (m * n)
    for i in range(m):
        p, q = ap[i], bp[i]
        while True:
            ja = aj[p] if p < ap[i + 1] else n
            jb = bj[q] if q < bp[i + 1] else n
            j = min(ja, jb)
            if j == n:
                break
            left, right = 0, 0
            if ja == j:
                left = ax[p]
                p += 1
            if jb == j:
                right = bx[q]
                q += 1
            c[i * n + j] = max(left, right)
    return c


@spec
def maximum_correct(
    ap: list[int], aj: list[int], ax: list[int], bp: list[int], bj: list[int], bx: list[int], m: int, n: int
) -> None:
    requires(n >= 0 and sorted_csr(ap, aj, m, n) and len(ax) == len(aj))
    requires(sorted_csr(bp, bj, m, n) and len(bx) == len(bj))
    c = maximum(ap, aj, ax, bp, bj, bx, m, n)
    a = [[csr_get(ap, aj, ax, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(bp, bj, bx, i, j) for j in range(n)] for i in range(m)]
    ensures(len(c) == m * n)
    ensures(all(c[i * n + j] == max(a[i][j], b[i][j]) for i in range(m) for j in range(n)))
