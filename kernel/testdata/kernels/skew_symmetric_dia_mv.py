"""A skew-symmetric matrix kept as its positive diagonals times a vector, each entry used twice."""

from lgtm import ensures, requires, spec
from lgtm.formats import index, sv


def skew_get(dist: list[int], val: list[int], lval: int, i: int, j: int) -> int:
    d = index(dist, 0, len(dist), abs(j - i))
    if d == -1:
        return 0
    return val[d * lval + i] if i < j else -val[d * lval + j]


def skew_mv(dist: list[int], val: list[int], lval: int, x: list[int]) -> list[int]:
    n = len(x)
    y = [0] * n
    for d in range(len(dist)):
        k = dist[d]
        for i in range(n - k):
            v = val[d * lval + i]
            y[i] += v * x[i + k]
            y[i + k] -= v * x[i]
    return y


@spec
def skew_mv_correct(dist: list[int], val: list[int], lval: int, x: list[int], n: int) -> None:
    requires(len(x) == n and lval >= n and sv(dist, 0, len(dist), n))
    requires(all(dist[d] > 0 for d in range(len(dist))) and len(val) == len(dist) * lval)
    y = skew_mv(dist, val, lval, x)
    a = [[skew_get(dist, val, lval, i, j) for j in range(n)] for i in range(n)]
    ensures(len(y) == n)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(n)))
