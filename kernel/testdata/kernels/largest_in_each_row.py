"""The largest magnitude in each row, kept in the output."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def largest_in_each_row(ptr: list[int], ind: list[int], val: list[int], m: int) -> list[int]:
    out = [0] * m
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            out[i] = max(out[i], abs(val[k]))
    return out


@spec
def largest_in_each_row_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    b = largest_in_each_row(ptr, ind, val, m)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(abs(a[i][j]) <= b[i] for i in range(m) for j in range(n)))
    ensures(all(b[i] == 0 or any(abs(a[i][j]) == b[i] for j in range(n)) for i in range(m)))
