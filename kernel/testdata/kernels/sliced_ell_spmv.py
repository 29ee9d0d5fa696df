"""SELL with slices of two rows, each slice column-major with its own width and -1 as padding."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets

C = 2


@predicate
def sell(start: list[int], width: list[int], col: list[int], slices: int, n: int) -> bool:
    return (
        len(width) == slices
        and offsets(start, slices, len(col))
        and all(start[s + 1] == start[s] + width[s] * C for s in range(slices))
        and all(-1 <= col[k] < n for k in range(len(col)))
    )


def sell_get(start: list[int], width: list[int], col: list[int], val: list[int], i: int, j: int) -> int:
    s, lane = i // C, i % C
    entry = 0
    for w in range(width[s]):
        if col[start[s] + w * C + lane] == j:
            entry += val[start[s] + w * C + lane]
    return entry


def sell_spmv(
    start: list[int], width: list[int], col: list[int], val: list[int], x: list[int],
) -> list[int]:
    y = [0] * (len(width) * C)
    for s in range(len(width)):
        for w in range(width[s]):
            for lane in range(C):
                k = start[s] + w * C + lane
                if col[k] != -1:
                    y[s * C + lane] += val[k] * x[col[k]]
    return y


@spec
def sell_spmv_correct(
    start: list[int], width: list[int], col: list[int], val: list[int], x: list[int], slices: int,
    n: int,
) -> None:
    requires(len(x) == n and sell(start, width, col, slices, n) and len(val) == len(col))
    y = sell_spmv(start, width, col, val, x)
    a = [[sell_get(start, width, col, val, i, j) for j in range(n)] for i in range(slices * C)]
    ensures(len(y) == slices * C)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(slices * C)))
