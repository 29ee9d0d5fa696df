"""y = A^T x for block CSR with column-major 2 by 2 blocks, each block written out in full."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr


def block_get(bp: list[int], bj: list[int], bx: list[int], i: int, j: int) -> int:
    for p in range(bp[i // 2], bp[i // 2 + 1]):
        if bj[p] == j // 2:
            return bx[4 * p + 2 * (j % 2) + i % 2]
    return 0


def block_mtv(bp: list[int], bj: list[int], bx: list[int], mb: int, nb: int, x: list[int]) -> list[int]:
    y = [0] * (2 * nb)
    for ib in range(mb):
        x0, x1 = x[2 * ib], x[2 * ib + 1]
        for p in range(bp[ib], bp[ib + 1]):
            c, v = 2 * bj[p], 4 * p
            y[c] += bx[v] * x0 + bx[v + 1] * x1
            y[c + 1] += bx[v + 2] * x0 + bx[v + 3] * x1
    return y


@spec
def block_mtv_correct(bp: list[int], bj: list[int], bx: list[int], x: list[int], mb: int, nb: int) -> None:
    requires(nb >= 0 and csr(bp, bj, mb, nb) and len(bx) == 4 * len(bj) and len(x) == 2 * mb)
    y = block_mtv(bp, bj, bx, mb, nb, x)
    a = [[block_get(bp, bj, bx, i, j) for j in range(2 * nb)] for i in range(2 * mb)]
    ensures(len(y) == 2 * nb)
    ensures(all(y[j] == sum(a[i][j] * x[i] for i in range(2 * mb)) for j in range(2 * nb)))
