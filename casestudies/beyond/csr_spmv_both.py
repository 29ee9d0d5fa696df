"""One kernel on doubles with two specs: what it computes bit for bit, and what it would with no rounding."""

from lgtm import ensures, finite, fma, fold_fma, requires, same, spec
from lgtm.formats import csr, csr_get_f64, sorted_csr


def csr_spmv_f64(
    ptr: list[int], ind: list[int], val: list[float], m: int, x: list[float]
) -> list[float]:
    ans = [0.0] * m
    for i in range(m):
        s = 0.0
        for k in range(ptr[i], ptr[i + 1]):
            s = fma(val[k], x[ind[k]], s)
        ans[i] = s
    return ans


@spec
def csr_spmv_f64_bits(
    ptr: list[int], ind: list[int], val: list[float], x: list[float], m: int, n: int
) -> None:
    requires(sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(x) == n and all(finite(x[j]) for j in range(n)))
    y = csr_spmv_f64(ptr, ind, val, m, x)
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(same(y[i], fold_fma((a[i][j], x[j]) for j in range(n))) for i in range(m)))


@spec(floats="exact")
def csr_spmv_f64_exact(
    ptr: list[int], ind: list[int], val: list[float], x: list[float], m: int, n: int
) -> None:
    """The order of the additions does not matter here, so the rows need not be sorted."""
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(x) == n)
    y = csr_spmv_f64(ptr, ind, val, m, x)
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
