"""A counting sort whose counts and positions are all size_t."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import csr, csr_get, sorted_csr

lib = load_c("unsigned_transpose.c")


@spec
def correct(ptr: list[int], ind: list[int], val: list[int], p0: list[int], i0: list[int], v0: list[int], m: int, n: int) -> None:
    requires(n >= 0 and csr(ptr, ind, m, n) and len(val) == len(ind) and len(p0) == n + 1 and len(i0) == len(ind) and len(v0) == len(ind))
    op = p0.copy()
    oi = i0.copy()
    ov = v0.copy()
    lib.unsigned_transpose(m, n, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    t = [[csr_get(op, oi, ov, j, i) for i in range(m)] for j in range(n)]
    ensures(sorted_csr(op, oi, n, m) and all(t[j][i] == a[i][j] for i in range(m) for j in range(n)))
