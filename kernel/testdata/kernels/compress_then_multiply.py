"""The nonzeros of a dense vector are listed first, and only those columns of a CSC matrix are visited."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def nonzero_positions(x: list[int], found: list[int]) -> int:
    count = 0
    for j in range(len(x)):
        if x[j] != 0:
            found[count] = j
            count += 1
    return count


def active_mv(cp: list[int], ri: list[int], ax: list[int], m: int, x: list[int]) -> list[int]:
    active = [0] * len(x)
    count = nonzero_positions(x, active)
    y = [0] * m
    for t in range(count):
        j = active[t]
        for p in range(cp[j], cp[j + 1]):
            y[ri[p]] += ax[p] * x[j]
    del active
    return y


@spec
def active_mv_correct(cp: list[int], ri: list[int], ax: list[int], x: list[int], m: int, n: int) -> None:
    requires(m >= 0 and len(x) == n and csr(cp, ri, n, m) and len(ax) == len(ri))
    y = active_mv(cp, ri, ax, m, x)
    a = [[csr_get(cp, ri, ax, j, i) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
