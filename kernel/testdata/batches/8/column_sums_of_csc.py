"""Sums each column of a CSC matrix, as a slice of its values."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def add_up(items: list[int]) -> int:
    total = 0
    for v in items:
        total += v
    return total


def column_sums(n: int, ptr: list[int], val: list[int], sums: list[int]) -> None:
    assert len(sums) == n
    for j in range(len(sums)):
        part = val[ptr[j]:ptr[j + 1]]
        sums[j] = add_up(part)


@spec
def column_sums_correct(ptr: list[int], ind: list[int], val: list[int], buf: list[int], m: int, n: int) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and len(buf) == n)
    sums = buf.copy()
    column_sums(n, ptr, val, sums)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(sums[j] == sum(a[i][j] for i in range(m)) for j in range(n)))
