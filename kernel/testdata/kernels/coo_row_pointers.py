"""The row pointers of a coordinate matrix, by a histogram and an in-place running sum."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo


def is_stored(row: list[int], col: list[int], i: int, j: int) -> int:
    for k in range(len(row)):
        if row[k] == i and col[k] == j:
            return 1
    return 0


def row_pointers(row: list[int], m: int) -> list[int]:
    ptr = [0] * (m + 1)
    for k in range(len(row)):
        ptr[row[k] + 1] += 1
    for i in range(m):
        ptr[i + 1] += ptr[i]
    return ptr


@spec
def row_pointers_correct(row: list[int], col: list[int], m: int, n: int) -> None:
    requires(coo(row, col, m, n))
    ptr = row_pointers(row, m)
    s = [[is_stored(row, col, i, j) for j in range(n)] for i in range(m)]
    ensures(len(ptr) == m + 1 and ptr[0] == 0)
    ensures(all(ptr[i + 1] - ptr[i] == sum(s[i][j] for j in range(n)) for i in range(m)))
