"""Unsigned sums of bytes, in loops that test with `!=`."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import csr, csr_get

lib = load_c("unequal_row_sums.c")


@spec
def correct(ptr: list[int], ind: list[int], val: list[int], s0: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(s0) == m)
    s = s0.copy()
    lib.unequal_row_sums(m, ptr, val, s)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(s[i] == sum(a[i][j] for j in range(n)) for i in range(m)))
