"""The product of a dense row vector, a CSC matrix and a dense column vector, with no vector in between."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def bilinear(
    m: int, n: int, x: list[int], ptr: list[int], ind: list[int], val: list[int], y: list[int],
) -> int:
    assert len(x) == m and len(y) == n
    total = 0
    if m == 0 or n == 0:
        return total
    for j in range(n):
        yj = y[j]
        for k in range(ptr[j], ptr[j + 1]):
            total += x[ind[k]] * val[k] * yj
    return total


@spec
def bilinear_correct(
    ptr: list[int], ind: list[int], val: list[int], x: list[int], y: list[int], m: int, n: int,
) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and len(x) == m and len(y) == n)
    total = bilinear(m, n, x, ptr, ind, val, y)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(total == sum(x[i] * a[i][j] * y[j] for i in range(m) for j in range(n)))
