"""The first row of a square CSR matrix that is not diagonally dominant, or -1 when there is none."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def first_weak_row(ptr: list[int], ind: list[int], val: list[int], n: int) -> int:
    for i in range(n):
        pivot, others = 0, 0
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] == i:
                pivot = abs(val[k])
            else:
                others += abs(val[k])
        if pivot < others:
            return i
    return -1


@spec
def first_weak_row_correct(ptr: list[int], ind: list[int], val: list[int], n: int) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind))
    r = first_weak_row(ptr, ind, val, n)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures(-1 <= r < n)
    ensures(r == -1 or abs(a[r][r]) < sum(abs(a[r][j]) for j in range(n) if j != r))
    ensures(all(
        abs(a[i][i]) >= sum(abs(a[i][j]) for j in range(n) if j != i)
        for i in range(n) if r == -1 or i < r
    ))
