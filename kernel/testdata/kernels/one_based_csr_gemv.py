"""y = alpha * A x + beta * y with Fortran-style row pointers and column numbers."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import distinct, sv_get


@predicate
def csr1(ia: list[int], ja: list[int], m: int, n: int) -> bool:
    return (
        m >= 0
        and len(ia) == m + 1
        and ia[0] == 1
        and all(ia[i] <= ia[i + 1] for i in range(m))
        and ia[m] == len(ja) + 1
        and all(1 <= ja[k] <= n for k in range(len(ja)))
        and all(distinct(ja, ia[i] - 1, ia[i + 1] - 1) for i in range(m))
    )


def csr1_get(ia: list[int], ja: list[int], val: list[int], i: int, j: int) -> int:
    return sv_get(ja, val, ia[i] - 1, ia[i + 1] - 1, j + 1)


def csr1_gemv(
    m: int, alpha: int, ia: list[int], ja: list[int], val: list[int], x: list[int], beta: int,
    y: list[int],
) -> None:
    for i in range(1, m + 1):
        t = 0
        for k in range(ia[i - 1], ia[i]):
            t += val[k - 1] * x[ja[k - 1] - 1]
        if beta == 0:
            y[i - 1] = alpha * t
        else:
            y[i - 1] = alpha * t + beta * y[i - 1]


@spec
def csr1_gemv_correct(
    alpha: int, beta: int, ia: list[int], ja: list[int], val: list[int], x: list[int], y: list[int],
    m: int, n: int,
) -> None:
    requires(len(x) == n and len(y) == m and csr1(ia, ja, m, n) and len(val) == len(ja))
    out = y.copy()
    csr1_gemv(m, alpha, ia, ja, val, x, beta, out)
    a = [[csr1_get(ia, ja, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(
        out[i] == alpha * sum(a[i][j] * x[j] for j in range(n)) + beta * y[i] for i in range(m)
    ))
