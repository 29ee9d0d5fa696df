"""A matrix that keeps two entries of every four columns, with their places in the group, times a vector."""

from lgtm import ensures, requires, spec


def structured_get(meta: list[int], val: list[int], groups: int, i: int, j: int) -> int:
    at = 2 * (i * groups + j // 4)
    if meta[at] == j % 4:
        return val[at]
    if meta[at + 1] == j % 4:
        return val[at + 1]
    return 0


def structured_mv(meta: list[int], val: list[int], m: int, groups: int, x: list[int]) -> list[int]:
    y = [0] * m
    for i in range(m):
        acc = 0
        for g in range(groups):
            at = 2 * (i * groups + g)
            acc += val[at] * x[4 * g + meta[at]] + val[at + 1] * x[4 * g + meta[at + 1]]
        y[i] = acc
    return y


@spec
def structured_mv_correct(meta: list[int], val: list[int], x: list[int], m: int, groups: int) -> None:
    requires(m >= 0 and len(x) == 4 * groups and len(meta) == 2 * m * groups and len(val) == len(meta))
    requires(all(0 <= meta[2 * t] < meta[2 * t + 1] < 4 for t in range(m * groups)))
    y = structured_mv(meta, val, m, groups, x)
    a = [[structured_get(meta, val, groups, i, j) for j in range(4 * groups)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(4 * groups)) for i in range(m)))
