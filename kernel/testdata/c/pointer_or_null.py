"""A helper returns a pointer into its argument, or null."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import csr, csr_get

lib = load_c("pointer_or_null.c")


@spec
def correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and m < 2**30)
    r = [[lib.pointer_or_null(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(r[i][j] == a[i][j] for i in range(m) for j in range(n)))
