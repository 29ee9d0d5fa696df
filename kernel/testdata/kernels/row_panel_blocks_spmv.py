"""Block CSR with blocks one row high and three columns wide that may start at any column."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, offsets

W = 3


def panel_get(ptr: list[int], left: list[int], val: list[int], i: int, j: int) -> int:
    for p in range(ptr[i], ptr[i + 1]):
        if left[p] <= j < left[p] + W:
            return val[p * W + j - left[p]]
    return 0


def panel_mv(ptr: list[int], left: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    for i in range(m):
        s = 0
        for p in range(ptr[i], ptr[i + 1]):
            for c in range(W):
                s += val[p * W + c] * x[left[p] + c]
        y[i] = s
    return y


@spec
def panel_mv_correct(ptr: list[int], left: list[int], val: list[int], x: list[int], m: int, n: int) -> None:
    requires(len(x) == n and offsets(ptr, m, len(left)) and bounded(left, 0, len(left), n - W + 1))
    requires(all(
        left[p] + W <= left[q]
        for i in range(m) for p in range(ptr[i], ptr[i + 1]) for q in range(p + 1, ptr[i + 1])
    ))
    requires(len(val) == W * len(left))
    y = panel_mv(ptr, left, val, m, x)
    a = [[panel_get(ptr, left, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
