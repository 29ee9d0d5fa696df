"""A helper appends behind a count that is a field of the record."""

from lgtm import ensures, load_c, record, requires, spec
from lgtm.formats import csr_get, sorted_csr_prefix

lib = load_c("pushed_entries.c")


@spec
def correct(d: list[int], p0: list[int], i0: list[int], v0: list[int], m: int, n: int) -> None:
    requires(m >= 0 and n >= 0 and len(d) == m * n and len(p0) == m + 1 and len(i0) == m * n and len(v0) == m * n and m * n < 2**31)
    p = p0.copy()
    ind = i0.copy()
    v = v0.copy()
    nnz = lib.pushed_entries(d, record(m=m, n=n, ptr=p, ind=ind, val=v))
    a = [[csr_get(p, ind, v, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr_prefix(p, ind, m, n) and p[m] == nnz)
    ensures(all(a[i][j] == d[i * n + j] for i in range(m) for j in range(n)))
