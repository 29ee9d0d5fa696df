"""A binary64 doubly compressed matrix times a dense row-major matrix, one fused sum for each output."""

from lgtm import ensures, finite, fma, fold_fma, requires, same, spec
from lgtm.formats import csr_get_f64, index, sorted_ucsr


def dcsr_entry(rows: list[int], ptr: list[int], ind: list[int], val: list[float], i: int, j: int) -> float:
    r = index(rows, 0, len(rows), i)
    if r == -1:
        return 0.0
    return csr_get_f64(ptr, ind, val, r, j)


def dcsr_mm(
    rows: list[int], ptr: list[int], ind: list[int], val: list[float], m: int, b: list[float], p: int
) -> list[float]:
    c = [0.0] * (m * p)
    for r in range(len(rows)):
        for q in range(p):
            acc = 0.0
            for k in range(ptr[r], ptr[r + 1]):
                acc = fma(val[k], b[ind[k] * p + q], acc)
            c[rows[r] * p + q] = acc
    return c


@spec
def dcsr_mm_correct(
    rows: list[int], ptr: list[int], ind: list[int], val: list[float], b: list[float], m: int, n: int, p: int
) -> None:
    requires(n >= 0 and p >= 0 and len(b) == n * p and all(finite(b[t]) for t in range(len(b))))
    requires(sorted_ucsr(rows, ptr, ind, m, n) and len(val) == len(ind))
    c = dcsr_mm(rows, ptr, ind, val, m, b, p)
    a = [[dcsr_entry(rows, ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(c) == m * p)
    ensures(all(
        same(c[i * p + q], fold_fma((a[i][j], b[j * p + q]) for j in range(n)))
        for i in range(m) for q in range(p)
    ))
