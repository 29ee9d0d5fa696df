"""The diagonal of the transpose of a CSC matrix, times a diagonal of weights, times the matrix."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def gram_diagonal(
    n: int, ptr: list[int], ind: list[int], val: list[int], weight: list[int], out: list[int],
) -> None:
    for j in range(n):
        out[j] = 0
        for k in range(ptr[j], ptr[j + 1]):
            out[j] += val[k] * val[k] * weight[ind[k]]


@spec
def gram_diagonal_correct(
    ptr: list[int], ind: list[int], val: list[int], weight: list[int], out_buf: list[int], m: int, n: int,
) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and len(weight) == m and len(out_buf) == n)
    out = out_buf.copy()
    gram_diagonal(n, ptr, ind, val, weight, out)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[j] == sum(a[i][j] * weight[i] * a[i][j] for i in range(m)) for j in range(n)))
