"""The largest size in each row of a symmetric matrix, of which CSC stores the upper triangle."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def row_maxima(n: int, ptr: list[int], ind: list[int], val: list[int], out: list[int]) -> None:
    for i in range(n):
        out[i] = 0
    for j in range(n):
        for k in range(ptr[j], ptr[j + 1]):
            row = ind[k]
            size = abs(val[k])
            out[j] = max(size, out[j])
            if row != j:
                out[row] = max(size, out[row])


@spec
def row_maxima_correct(ptr: list[int], ind: list[int], val: list[int], out_buf: list[int], n: int) -> None:
    requires(csc(ptr, ind, n, n) and len(val) == len(ind) and len(out_buf) == n)
    requires(all(ind[k] <= j for j in range(n) for k in range(ptr[j], ptr[j + 1])))
    out = out_buf.copy()
    row_maxima(n, ptr, ind, val, out)
    a = [[csc_get(ptr, ind, val, min(i, j), max(i, j)) for j in range(n)] for i in range(n)]
    ensures(all(abs(a[i][j]) <= out[i] for i in range(n) for j in range(n)))
    ensures(all(any(abs(a[i][j]) == out[i] for j in range(n)) for i in range(n)))
