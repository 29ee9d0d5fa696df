"""A local array with no initialiser is cleared, summed into and copied out."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import csr, csr_get_f64

lib = load_c("local_block.c")


@spec(floats="exact")
def correct(ptr: list[int], ind: list[int], val: list[float], x: list[float], y0: list[float], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(x) == 2 * n and len(y0) == 2 * m and m < 2**29 and n < 2**29)
    y = y0.copy()
    lib.local_block(m, ptr, ind, val, x, y)
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(y[2 * i + d] == sum(a[i][j] * x[2 * j + d] for j in range(n)) for i in range(m) for d in range(2)))
