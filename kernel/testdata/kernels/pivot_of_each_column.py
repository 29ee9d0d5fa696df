"""The entry of largest magnitude in each column of a CSC matrix, and its row, or -1 if the column is empty."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc


def pivots(n: int, ptr: list[int], ind: list[int], val: list[int], rows: list[int], sizes: list[int]) -> None:
    for j in range(n):
        row = -1
        size = -1
        for k in range(ptr[j], ptr[j + 1]):
            if abs(val[k]) > size:
                size = abs(val[k])
                row = ind[k]
        rows[j] = row
        sizes[j] = size


@spec
def pivots_correct(ptr: list[int], ind: list[int], val: list[int], buf: list[int], m: int, n: int) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and len(buf) == n)
    rows = buf.copy()
    sizes = buf.copy()
    pivots(n, ptr, ind, val, rows, sizes)
    ensures(all(abs(val[k]) <= sizes[j] for j in range(n) for k in range(ptr[j], ptr[j + 1])))
    ensures(all(
        any(ind[k] == rows[j] and abs(val[k]) == sizes[j] for k in range(ptr[j], ptr[j + 1]))
        if ptr[j] < ptr[j + 1] else rows[j] == -1
        for j in range(n)
    ))
