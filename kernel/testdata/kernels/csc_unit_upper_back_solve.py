"""(I + U) x = b by columns from the last to the first, for a strictly upper triangular U."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def back_solve(cp: list[int], ri: list[int], ux: list[int], x: list[int]) -> None:
    for j in range(len(x) - 1, -1, -1):
        xj = x[j]
        for p in range(cp[j], cp[j + 1]):
            x[ri[p]] -= ux[p] * xj


@spec
def back_solve_correct(cp: list[int], ri: list[int], ux: list[int], b: list[int], n: int) -> None:
    requires(csr(cp, ri, n, n) and len(ux) == len(ri) and len(b) == n)
    requires(all(ri[p] < j for j in range(n) for p in range(cp[j], cp[j + 1])))
    x = b.copy()
    back_solve(cp, ri, ux, x)
    u = [[csr_get(cp, ri, ux, j, i) for j in range(n)] for i in range(n)]
    ensures(all(x[i] + sum(u[i][j] * x[j] for j in range(n)) == b[i] for i in range(n)))
