"""The largest absolute row sum of a matrix stored by columns, through a workspace that is freed."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def inf_norm(ri: list[int], ax: list[int], m: int) -> int:
    work = [0] * m
    for p in range(len(ri)):
        work[ri[p]] += abs(ax[p])
    norm = 0
    for i in range(m):
        norm = max(norm, work[i])
    del work
    return norm


@spec
def inf_norm_correct(cp: list[int], ri: list[int], ax: list[int], m: int, n: int) -> None:
    requires(m >= 1 and csr(cp, ri, n, m) and len(ax) == len(ri))
    norm = inf_norm(ri, ax, m)
    a = [[csr_get(cp, ri, ax, j, i) for j in range(n)] for i in range(m)]
    ensures(all(sum(abs(a[i][j]) for j in range(n)) <= norm for i in range(m)))
    ensures(any(sum(abs(a[i][j]) for j in range(n)) == norm for i in range(m)))
