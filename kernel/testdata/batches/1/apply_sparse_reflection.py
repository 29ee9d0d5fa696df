"""A Householder reflection, whose vector is a column of a CSC matrix, is applied to a vector in place."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get


def reflect(ptr: list[int], ind: list[int], val: list[int], j: int, beta: int, x: list[int]) -> None:
    t = 0
    for k in range(ptr[j], ptr[j + 1]):
        t += val[k] * x[ind[k]]
    t *= beta
    for k in range(ptr[j], ptr[j + 1]):
        x[ind[k]] -= val[k] * t


@spec
def reflect_correct(
    ptr: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int, j: int, beta: int,
) -> None:
    requires(0 <= j < n and csc(ptr, ind, m, n) and len(val) == len(ind) and len(x) == m)
    out = x.copy()
    reflect(ptr, ind, val, j, beta, out)
    v = [csc_get(ptr, ind, val, i, j) for i in range(m)]
    ensures(all(out[i] == x[i] - beta * v[i] * sum(v[h] * x[h] for h in range(m)) for i in range(m)))
