"""y = A^T x for jagged diagonals, reading x through the row permutation."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, index, offsets, sv


@predicate
def jagged(jd: list[int], col: list[int], nd: int, m: int, n: int) -> bool:
    return (
        offsets(jd, nd, len(col)) and bounded(col, 0, len(col), n)
        and all(jd[d + 1] - jd[d] <= m for d in range(nd))
        and all(jd[d + 1] - jd[d] <= jd[d] - jd[d - 1] for d in range(1, nd))
    )


def jagged_get(perm: list[int], jd: list[int], col: list[int], val: list[int], i: int, j: int) -> int:
    r = index(perm, 0, len(perm), i)
    v = 0
    for d in range(len(jd) - 1):
        if jd[d] + r < jd[d + 1] and col[jd[d] + r] == j:
            v += val[jd[d] + r]
    return v


def jagged_tmv(
    perm: list[int], jd: list[int], col: list[int], val: list[int], n: int, x: list[int]
) -> list[int]:
    y = [0] * n
    for d in range(len(jd) - 1):
        for k in range(jd[d], jd[d + 1]):
            y[col[k]] += val[k] * x[perm[k - jd[d]]]
    return y


@spec
def jagged_tmv_correct(
    perm: list[int], jd: list[int], col: list[int], val: list[int], x: list[int], nd: int, m: int, n: int
) -> None:
    requires(n >= 0 and len(x) == m and len(perm) == m and sv(perm, 0, m, m))
    requires(jagged(jd, col, nd, m, n) and len(val) == len(col))
    y = jagged_tmv(perm, jd, col, val, n, x)
    a = [[jagged_get(perm, jd, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == n)
    ensures(all(y[j] == sum(a[i][j] * x[i] for i in range(m)) for j in range(n)))
