"""The result is a block from calloc, filled through a pointer to each row."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import csr, csr_get

lib = load_c("fresh_dense_copy.c")


@spec
def correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and m * n < 2**40)
    d = lib.fresh_dense_copy(m, n, ptr, ind, val)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(d) == m * n and all(d[i * n + j] == a[i][j] for i in range(m) for j in range(n)))
