"""A symmetric matrix, its upper triangle packed by columns, times a vector."""

from lgtm import ensures, requires, spec


def sym_packed_get(ap: list[int], i: int, j: int) -> int:
    r, c = min(i, j), max(i, j)
    return ap[c * (c + 1) // 2 + r]


def packed_mv(ap: list[int], x: list[int]) -> list[int]:
    y = [0] * len(x)
    kk = 0
    for j in range(len(x)):
        below = 0
        for i in range(j):
            y[i] += x[j] * ap[kk + i]
            below += ap[kk + i] * x[i]
        y[j] += x[j] * ap[kk + j] + below
        kk += j + 1
    return y


@spec
def packed_mv_correct(ap: list[int], x: list[int], n: int) -> None:
    requires(len(x) == n and len(ap) == n * (n + 1) // 2)
    y = packed_mv(ap, x)
    a = [[sym_packed_get(ap, i, j) for j in range(n)] for i in range(n)]
    ensures(len(y) == n)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(n)))
