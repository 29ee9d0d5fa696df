"""A deep copy through wrappers of malloc and memcpy."""

from lgtm import ensures, load_c, record, requires, same, spec
from lgtm.formats import csr, csr_get_f64

lib = load_c("cloned_matrix.c")


@spec
def correct(ptr: list[int], ind: list[int], val: list[float], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and m < 2**30)
    b = lib.cloned_matrix(record(m=m, n=n, ptr=ptr, ind=ind, val=val))
    x = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    y = [[csr_get_f64(b.ptr, b.ind, b.val, i, j) for j in range(n)] for i in range(m)]
    ensures(b.m == m and all(same(x[i][j], y[i][j]) for i in range(m) for j in range(n)))
