"""The lower and upper bandwidths of a coordinate matrix, ignoring stored zeros."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def bandwidths(row: list[int], col: list[int], val: list[int]) -> list[int]:
    ml, mu = 0, 0
    for k in range(len(val)):
        if val[k] != 0:
            gap = row[k] - col[k]
            ml, mu = max(ml, gap), max(mu, -gap)
    both = [0] * 2
    both[0] = ml
    both[1] = mu
    return both


@spec
def bandwidths_correct(row: list[int], col: list[int], val: list[int], m: int, n: int) -> None:
    requires(coo(row, col, m, n) and len(val) == len(row))
    w = bandwidths(row, col, val)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(w) == 2 and w[0] >= 0 and w[1] >= 0)
    ensures(all(a[i][j] == 0 for i in range(m) for j in range(n) if i - j > w[0] or j - i > w[1]))
    ensures(w[0] == 0 or any(a[i][j] != 0 and i - j == w[0] for i in range(m) for j in range(n)))
    ensures(w[1] == 0 or any(a[i][j] != 0 and j - i == w[1] for i in range(m) for j in range(n)))
