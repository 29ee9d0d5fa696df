"""Column-major ELL with a leading dimension, padded with zeros at any valid column."""

from lgtm import ensures, requires, spec


def itpack_get(jcoef: list[int], coef: list[int], ld: int, width: int, i: int, j: int) -> int:
    entry = 0
    for s in range(width):
        if jcoef[s * ld + i] == j:
            entry += coef[s * ld + i]
    return entry


def itpack_spmv(
    jcoef: list[int], coef: list[int], ld: int, width: int, m: int, x: list[int],
) -> list[int]:
    y = [0] * m
    for s in range(width):
        for i in range(m):
            y[i] += coef[s * ld + i] * x[jcoef[s * ld + i]]
    return y


@spec
def itpack_spmv_correct(
    jcoef: list[int], coef: list[int], x: list[int], ld: int, width: int, m: int, n: int,
) -> None:
    requires(0 <= m <= ld and width >= 0 and len(x) == n)
    requires(len(jcoef) == width * ld and len(coef) == width * ld)
    requires(all(0 <= jcoef[s * ld + i] < n for s in range(width) for i in range(m)))
    y = itpack_spmv(jcoef, coef, ld, width, m, x)
    a = [[itpack_get(jcoef, coef, ld, width, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
