"""y = A * x for modified CSR: the diagonal fills the first n values, and the rows follow without it."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import sv, sv_get


@predicate
def mcsr(ptr: list[int], ind: list[int], n: int) -> bool:
    return (
        n >= 0
        and len(ptr) == n + 1
        and ptr[0] == n
        and ptr[n] == len(ind)
        and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(n))
        and all(ind[k] != i for i in range(n) for k in range(ptr[i], ptr[i + 1]))
    )


def mcsr_get(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    if i == j:
        return val[i]
    return sv_get(ind, val, ptr[i], ptr[i + 1], j)


def multiply(n: int, ptr: list[int], ind: list[int], val: list[int], x: list[int], y: list[int]) -> None:
    if len(val) > 0:
        for i in range(n):
            total = val[i] * x[i]
            for k in range(ptr[i], ptr[i + 1]):
                total += val[k] * x[ind[k]]
            y[i] = total


@spec
def multiply_correct(ptr: list[int], ind: list[int], val: list[int], x: list[int], y: list[int], n: int) -> None:
    requires(mcsr(ptr, ind, n) and len(val) == len(ind) and len(x) == n and len(y) == n)
    out = y.copy()
    multiply(n, ptr, ind, val, x, out)
    a = [[mcsr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures(all(out[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(n)))
