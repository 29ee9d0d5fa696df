"""r = b - A x for diagonals aligned by row, visiting every diagonal in a row under a bounds guard."""

from lgtm import ensures, requires, spec
from lgtm.formats import distinct


def diag_get(ioff: list[int], diag: list[int], i: int, j: int) -> int:
    for d in range(len(ioff)):
        if i + ioff[d] == j:
            return diag[i * len(ioff) + d]
    return 0


def dia_residual(ioff: list[int], diag: list[int], x: list[int], b: list[int]) -> list[int]:
    ndiag = len(ioff)
    r = [0] * len(b)
    for i in range(len(b)):
        t = b[i]
        for d in range(ndiag):
            j = i + ioff[d]
            if j < 0 or j >= len(x):
                continue
            t -= diag[i * ndiag + d] * x[j]
        r[i] = t
    return r


@spec
def dia_residual_correct(
    ioff: list[int], diag: list[int], x: list[int], b: list[int], m: int, n: int
) -> None:
    requires(len(x) == n and len(b) == m)
    requires(distinct(ioff, 0, len(ioff)) and len(diag) == m * len(ioff))
    r = dia_residual(ioff, diag, x, b)
    a = [[diag_get(ioff, diag, i, j) for j in range(n)] for i in range(m)]
    ensures(len(r) == m)
    ensures(all(r[i] == b[i] - sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
