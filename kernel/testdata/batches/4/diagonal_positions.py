"""Finds the position of the diagonal entry in each CSR row, or -1 where there is none."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def find_diagonal(n: int, ptr: list[int], ind: list[int], where: list[int]) -> None:
    for i in range(n):
        where[i] = -1
    for i in range(n):
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] == i:
                where[i] = k


@spec
def find_diagonal_correct(ptr: list[int], ind: list[int], val: list[int], out_buf: list[int], n: int) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind) and len(out_buf) == n)
    where = out_buf.copy()
    find_diagonal(n, ptr, ind, where)
    d = [csr_get(ptr, ind, val, i, i) for i in range(n)]
    ensures(all(
        not stored(ptr, ind, i, i) if where[i] == -1
        else ptr[i] <= where[i] < ptr[i + 1] and ind[where[i]] == i and val[where[i]] == d[i]
        for i in range(n)
    ))
