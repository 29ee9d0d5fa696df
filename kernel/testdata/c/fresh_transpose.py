"""A counting sort into fresh arrays that are never empty, with a helper for the running total."""

from lgtm import ensures, load_c, record, requires, spec
from lgtm.formats import csr, csr_entry_f64, csr_get_f64, sorted_csr_prefix

lib = load_c("fresh_transpose.c")


@spec(floats="exact")
def correct(ptr: list[int], ind: list[int], val: list[float], m: int, n: int) -> None:
    requires(0 <= n < 2**56 and csr(ptr, ind, m, n) and len(val) == len(ind))
    t = lib.fresh_transpose(record(lines=m, width=n, first=ptr, place=ind, entry=val))
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(t.lines == n and t.width == m and sorted_csr_prefix(t.first, t.place, n, m))
    ensures(all(csr_entry_f64(t.first, t.place, t.entry, j, i) == a[i][j] for i in range(m) for j in range(n)))
