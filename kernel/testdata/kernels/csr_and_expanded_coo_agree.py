"""SpMV through row pointers equals SpMV through the row numbers that they expand to."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, offsets


def by_rows(ptr: list[int], ind: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    for i in range(m):
        s = 0
        for k in range(ptr[i], ptr[i + 1]):
            s += val[k] * x[ind[k]]
        y[i] = s
    return y


def by_entries(row: list[int], ind: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    k = len(val)
    while k > 0:
        k -= 1
        y[row[k]] += val[k] * x[ind[k]]
    return y


@spec
def both_agree(
    ptr: list[int], row: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int,
) -> None:
    requires(len(x) == n and offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n))
    requires(len(val) == len(ind) and len(row) == len(ind))
    requires(all(row[k] == i for i in range(m) for k in range(ptr[i], ptr[i + 1])))
    y = by_rows(ptr, ind, val, m, x)
    z = by_entries(row, ind, val, m, x)
    ensures(len(y) == m and len(z) == m)
    ensures(all(y[i] == z[i] for i in range(m)))
