"""y = alpha * transpose(A) * x + beta * y for CSC, with separate loops for factors of 0, 1 and -1."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def fill(y: list[int], c: int, n: int) -> None:
    for j in range(n):
        y[j] = c


def negate(y: list[int], n: int) -> None:
    for j in range(n):
        y[j] = -y[j]


def scale(y: list[int], c: int, n: int) -> None:
    for j in range(n):
        y[j] *= c


def update(
    n: int, ptr: list[int], ind: list[int], val: list[int], x: list[int], y: list[int], alpha: int, beta: int,
) -> None:
    if beta == 0:
        fill(y, 0, n)
    elif beta == 1:
        pass
    elif beta == -1:
        negate(y, n)
    else:
        scale(y, beta, n)
    if ptr[n] == 0 or alpha == 0:
        return
    if alpha == -1:
        for j in range(n):
            for k in range(ptr[j], ptr[j + 1]):
                y[j] -= val[k] * x[ind[k]]
    elif alpha == 1:
        for j in range(n):
            for k in range(ptr[j], ptr[j + 1]):
                y[j] += val[k] * x[ind[k]]
    else:
        for j in range(n):
            for k in range(ptr[j], ptr[j + 1]):
                y[j] += alpha * val[k] * x[ind[k]]


@spec
def update_correct(
    ptr: list[int], ind: list[int], val: list[int], x: list[int], y: list[int], m: int, n: int,
    alpha: int, beta: int,
) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and len(x) == m and len(y) == n)
    out = y.copy()
    update(n, ptr, ind, val, x, out, alpha, beta)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[j] == alpha * sum(a[i][j] * x[i] for i in range(m)) + beta * y[j] for j in range(n)))
