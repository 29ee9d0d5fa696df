"""CSR in which each column number is stored as its distance from the one before in the row."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets


@predicate
def delta_csr(ptr: list[int], delta: list[int], m: int, n: int) -> bool:
    return (
        offsets(ptr, m, len(delta))
        and all(delta[k] >= 0 for k in range(len(delta)))
        and all(delta[k] > 0 for i in range(m) for k in range(ptr[i] + 1, ptr[i + 1]))
        and all(sum(delta[k] for k in range(ptr[i], ptr[i + 1])) < n for i in range(m))
    )


def delta_get(ptr: list[int], delta: list[int], val: list[int], i: int, j: int) -> int:
    c = 0
    for k in range(ptr[i], ptr[i + 1]):
        c += delta[k]
        if c == j:
            return val[k]
    return 0


def delta_spmv(ptr: list[int], delta: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    for i in range(m):
        c, acc = 0, 0
        for k in range(ptr[i], ptr[i + 1]):
            c += delta[k]
            acc += val[k] * x[c]
        y[i] = acc
    return y


@spec
def delta_spmv_correct(
    ptr: list[int], delta: list[int], val: list[int], x: list[int], m: int, n: int,
) -> None:
    requires(len(x) == n and delta_csr(ptr, delta, m, n) and len(val) == len(delta))
    y = delta_spmv(ptr, delta, val, m, x)
    a = [[delta_get(ptr, delta, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
