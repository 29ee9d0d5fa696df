"""Scaled row sums of the values, their sizes or their squares, over all columns or those of a row's class."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get

PLAIN = 0
SIZES = 1
SQUARES = 2


@predicate
def term(kind: int, v: int) -> int:
    return v if kind == PLAIN else abs(v) if kind == SIZES else v * v


def row_sums(
    m: int, ptr: list[int], ind: list[int], val: list[int], by_class: bool, row_class: list[int],
    col_class: list[int], kind: int, scale: int, overwrite: bool, sums: list[int],
) -> None:
    for i in range(m):
        total = 0 if overwrite else sums[i]
        for k in range(ptr[i], ptr[i + 1]):
            if by_class and row_class[i] != col_class[ind[k]]:
                continue
            if kind == PLAIN:
                total += scale * val[k]
            elif kind == SIZES:
                total += scale * abs(val[k])
            elif kind == SQUARES:
                total += scale * val[k] * val[k]
        sums[i] = total


@spec
def row_sums_correct(
    ptr: list[int], ind: list[int], val: list[int], row_class: list[int], col_class: list[int],
    sums: list[int], m: int, n: int, by_class: bool, kind: int, scale: int, overwrite: bool,
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(sums) == m and PLAIN <= kind <= SQUARES)
    requires(not by_class or (len(row_class) == m and len(col_class) == n))
    out = sums.copy()
    row_sums(m, ptr, ind, val, by_class, row_class, col_class, kind, scale, overwrite, out)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(
        out[i] == (0 if overwrite else sums[i]) + scale * sum(
            term(kind, a[i][j]) for j in range(n) if not by_class or row_class[i] == col_class[j]
        )
        for i in range(m)
    ))
