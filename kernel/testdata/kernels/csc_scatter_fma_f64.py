"""A binary64 matrix stored by columns times a vector, with one fused update for each entry."""

from lgtm import ensures, finite, fma, fold_fma, requires, same, spec
from lgtm.formats import csr, sv_get_f64


def csc_get_f64(cp: list[int], ri: list[int], ax: list[float], i: int, j: int) -> float:
    return sv_get_f64(ri, ax, cp[j], cp[j + 1], i)


def csc_fma(cp: list[int], ri: list[int], ax: list[float], m: int, x: list[float]) -> list[float]:
    y = [0.0] * m
    for j in range(len(x)):
        xj = x[j]
        for p in range(cp[j], cp[j + 1]):
            y[ri[p]] = fma(ax[p], xj, y[ri[p]])
    return y


@spec
def csc_fma_correct(
    cp: list[int], ri: list[int], ax: list[float], x: list[float], m: int, n: int,
) -> None:
    requires(m >= 0 and len(x) == n and all(finite(x[j]) for j in range(n)))
    requires(csr(cp, ri, n, m) and len(ax) == len(ri))
    y = csc_fma(cp, ri, ax, m, x)
    a = [[csc_get_f64(cp, ri, ax, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(same(y[i], fold_fma((a[i][j], x[j]) for j in range(n))) for i in range(m)))
