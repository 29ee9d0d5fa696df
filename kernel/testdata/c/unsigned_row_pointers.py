"""Counts and a running total in size_t, which must not wrap."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import bounded

lib = load_c("unsigned_row_pointers.c")


@spec
def correct(row: list[int], p0: list[int], m: int) -> None:
    requires(0 <= m < 2**31 and bounded(row, 0, len(row), m) and len(p0) == m + 1)
    p = p0.copy()
    lib.unsigned_row_pointers(len(row), m, row, p)
    ensures(all(p[i] == sum(1 for k in range(len(row)) if row[k] < i) for i in range(m + 1)))
