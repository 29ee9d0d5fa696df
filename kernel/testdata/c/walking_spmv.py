"""CSR times a vector by pointers that walk until they meet."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import csr, csr_get_f64

lib = load_c("walking_spmv.c")


@spec(floats="exact")
def correct(ptr: list[int], ind: list[int], val: list[float], x: list[float], y0: list[float], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(x) == n and len(y0) == m)
    y = y0.copy()
    lib.walking_spmv(m, ptr, ind, val, x, y)
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
