"""Repeated products with a matrix: ../rebound.py, rewritten as its `unknown` advises."""

from lgtm import ensures, invariant, requires, spec
from lgtm.formats import csr


def spmv(ptr: list[int], ind: list[int], val: list[int], x: list[int], n: int) -> list[int]:
    y = [0] * n
    for i in range(n):
        for k in range(ptr[i], ptr[i + 1]):
            y[i] += val[k] * x[ind[k]]
    return y


def walks(ptr: list[int], ind: list[int], val: list[int], n: int, steps: int) -> list[int]:
    cur = [1] * n
    for t in range(steps):
        new = spmv(ptr, ind, val, cur, n)
        for i in range(len(cur)):
            cur[i] = new[i]
    return cur


@spec
def walks_are_not_negative(ptr: list[int], ind: list[int], val: list[int], n: int, steps: int) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind) and all(val[k] >= 0 for k in range(len(val))))
    w = walks(ptr, ind, val, n, steps)
    invariant(walks, 1, lambda cur: all(cur[i] >= 0 for i in range(n)))
    ensures(len(w) == n and all(w[i] >= 0 for i in range(n)))
