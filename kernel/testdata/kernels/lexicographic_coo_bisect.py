"""An entry of a lexicographically sorted coordinate list, by three-way bisection."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import coo_get


@predicate
def lex_sorted(row: list[int], col: list[int]) -> bool:
    return all(
        row[k] < row[h] or (row[k] == row[h] and col[k] < col[h])
        for k in range(len(row)) for h in range(k + 1, len(row))
    )


def compare(r1: int, c1: int, r2: int, c2: int) -> int:
    if r1 != r2:
        return r1 - r2
    return c1 - c2


def coo_find(row: list[int], col: list[int], val: list[int], i: int, j: int) -> int:
    first, last = 0, len(row) - 1
    while first <= last:
        mid = (first + last) // 2
        order = compare(row[mid], col[mid], i, j)
        if order == 0:
            return val[mid]
        if order < 0:
            first = mid + 1
        else:
            last = mid - 1
    return 0


@spec
def coo_find_agrees(row: list[int], col: list[int], val: list[int], i: int, j: int) -> None:
    requires(len(col) == len(row) and len(val) == len(row) and lex_sorted(row, col))
    fast = coo_find(row, col, val, i, j)
    slow = coo_get(row, col, val, i, j)
    ensures(fast == slow)
