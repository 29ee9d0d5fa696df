"""Entries smaller than a fraction of their row's diagonal become zeros, and may be added to that diagonal."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get


def filter_rows(
    n: int, num: int, den: int, ptr: list[int], ind: list[int], val: list[int], lump: bool,
) -> None:
    if lump:
        for i in range(n):
            size = 0
            at = -1
            for k in range(ptr[i], ptr[i + 1]):
                if ind[k] == i:
                    at = k
                    size = abs(val[k])
                    break
            bar = num * size
            for k in range(ptr[i], ptr[i + 1]):
                if den * abs(val[k]) < bar and ind[k] != i:
                    val[at] += val[k]
                    val[k] = 0
    else:
        for i in range(n):
            size = 0
            for k in range(ptr[i], ptr[i + 1]):
                if ind[k] == i:
                    size = abs(val[k])
                    break
            bar = num * size
            for k in range(ptr[i], ptr[i + 1]):
                if den * abs(val[k]) < bar:
                    val[k] = 0


@predicate
def weak(v: int, diagonal: int, num: int, den: int) -> bool:
    return den * abs(v) < num * abs(diagonal)


@spec
def filter_rows_correct(
    ptr: list[int], ind: list[int], val: list[int], n: int, num: int, den: int, lump: bool,
) -> None:
    requires(0 <= num <= den and den > 0 and csr(ptr, ind, n, n) and len(val) == len(ind))
    ov = val.copy()
    filter_rows(n, num, den, ptr, ind, ov, lump)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    b = [[csr_get(ptr, ind, ov, i, j) for j in range(n)] for i in range(n)]
    ensures(all(
        b[i][j] == (0 if weak(a[i][j], a[i][i], num, den) else a[i][j])
        for i in range(n) for j in range(n) if j != i
    ))
    ensures(all(
        b[i][i] == a[i][i] + sum(a[i][j] for j in range(n) if lump and weak(a[i][j], a[i][i], num, den))
        for i in range(n)
    ))
