"""Row-by-row dot products of two unsorted CSR matrices, with row stamps instead of clearing."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def row_dots(
    ap: list[int], aj: list[int], ax: list[int], bp: list[int], bj: list[int], bx: list[int],
    m: int, n: int,
) -> list[int]:
    dots = [0] * m
    mark = [-1] * n
    work = [0] * n
    for i in range(m):
        for p in range(ap[i], ap[i + 1]):
            mark[aj[p]] = i
            work[aj[p]] = ax[p]
        for p in range(bp[i], bp[i + 1]):
            if mark[bj[p]] == i:
                dots[i] += work[bj[p]] * bx[p]
    del work
    del mark
    return dots


@spec
def row_dots_correct(
    ap: list[int], aj: list[int], ax: list[int], bp: list[int], bj: list[int], bx: list[int],
    m: int, n: int,
) -> None:
    requires(n >= 0 and csr(ap, aj, m, n) and len(ax) == len(aj))
    requires(csr(bp, bj, m, n) and len(bx) == len(bj))
    dots = row_dots(ap, aj, ax, bp, bj, bx, m, n)
    a = [[csr_get(ap, aj, ax, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(bp, bj, bx, i, j) for j in range(n)] for i in range(m)]
    ensures(len(dots) == m)
    ensures(all(dots[i] == sum(a[i][j] * b[i][j] for j in range(n)) for i in range(m)))
