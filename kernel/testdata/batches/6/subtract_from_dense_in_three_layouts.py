"""Subtracts a sparse matrix in any of three layouts from a dense one, whose rows may be padded."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import coo, coo_get, csc, csc_get, csr, csr_get

COO = 0
CSC = 1
CSR = 2


@predicate
def matrix(layout: int, outer: list[int], ind: list[int], m: int, n: int) -> bool:
    """In a coordinate list, `ind` holds the rows and `outer` the columns."""
    return m >= 0 and n >= 0 and (
        (layout == COO and coo(ind, outer, m, n))
        or (layout == CSC and csc(outer, ind, m, n))
        or (layout == CSR and csr(outer, ind, m, n))
    )


def entry(layout: int, outer: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    if layout == COO:
        return coo_get(ind, outer, val, i, j)
    if layout == CSC:
        return csc_get(outer, ind, val, i, j)
    return csr_get(outer, ind, val, i, j)


def subtract(
    layout: int, m: int, n: int, dense: list[int], pitch: int, outer: list[int], ind: list[int],
    val: list[int],
) -> None:
    if len(val) == 0:
        return
    if layout == COO:
        for k in range(len(val)):
            dense[ind[k] * pitch + outer[k]] -= val[k]
    elif layout == CSC:
        for j in range(n):
            for k in range(outer[j], outer[j + 1]):
                dense[ind[k] * pitch + j] -= val[k]
    elif layout == CSR:
        for i in range(m):
            for k in range(outer[i], outer[i + 1]):
                dense[i * pitch + ind[k]] -= val[k]


@spec
def subtract_correct(
    layout: int, outer: list[int], ind: list[int], val: list[int], dense: list[int], m: int, n: int,
    pitch: int,
) -> None:
    requires(matrix(layout, outer, ind, m, n) and len(val) == len(ind))
    requires(pitch >= n and len(dense) == m * pitch)
    out = dense.copy()
    subtract(layout, m, n, out, pitch, outer, ind, val)
    b = [[entry(layout, outer, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[i * pitch + j] == dense[i * pitch + j] - b[i][j] for i in range(m) for j in range(n)))
    ensures(all(out[i * pitch + j] == dense[i * pitch + j] for i in range(m) for j in range(n, pitch)))
