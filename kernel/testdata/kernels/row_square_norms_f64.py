"""The squared 2-norm of each row of a binary64 CSR matrix, through a fused helper with a spec."""

from lgtm import ensures, fma, fold_fma, requires, same, spec
from lgtm.formats import csr_get_f64, sorted_csr, sorted_sv, sv_get_f64


def sum_squares(val: list[float], lo: int, hi: int) -> float:
    s = 0.0
    for k in range(lo, hi):
        v = val[k]
        s = fma(v, v, s)
    return s


@spec
def sum_squares_correct(ind: list[int], val: list[float], lo: int, hi: int, n: int) -> None:
    requires(sorted_sv(ind, lo, hi, n) and len(val) == len(ind))
    s = sum_squares(val, lo, hi)
    x = [sv_get_f64(ind, val, lo, hi, j) for j in range(n)]
    ensures(same(s, fold_fma((x[j], x[j]) for j in range(n))))


def row_norms(ptr: list[int], val: list[float], m: int) -> list[float]:
    norms = [0.0] * m
    for i in range(m - 1, -1, -1):
        norms[i] = sum_squares(val, ptr[i], ptr[i + 1])
    return norms


@spec
def row_norms_correct(ptr: list[int], ind: list[int], val: list[float], m: int, n: int) -> None:
    requires(sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    norms = row_norms(ptr, val, m)
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(norms) == m)
    ensures(all(same(norms[i], fold_fma((a[i][j], a[i][j]) for j in range(n))) for i in range(m)))
