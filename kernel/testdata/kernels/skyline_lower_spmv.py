"""A lower skyline matrix, each row ending at its diagonal, times a dense vector."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets


@predicate
def skyline(ptr: list[int], n: int, total: int) -> bool:
    return offsets(ptr, n, total) and all(1 <= ptr[i + 1] - ptr[i] <= i + 1 for i in range(n))


def skyline_get(ptr: list[int], val: list[int], i: int, j: int) -> int:
    if j > i or i - j >= ptr[i + 1] - ptr[i]:
        return 0
    return val[ptr[i + 1] - 1 - (i - j)]


def skyline_spmv(ptr: list[int], val: list[int], x: list[int]) -> list[int]:
    y = [0] * len(x)
    for i in range(len(x)):
        j = i + 1 - (ptr[i + 1] - ptr[i])
        acc = 0
        for k in range(ptr[i], ptr[i + 1]):
            acc += val[k] * x[j]
            j += 1
        y[i] = acc
    return y


@spec
def skyline_spmv_correct(ptr: list[int], val: list[int], x: list[int], n: int) -> None:
    requires(len(x) == n and skyline(ptr, n, len(val)))
    y = skyline_spmv(ptr, val, x)
    a = [[skyline_get(ptr, val, i, j) for j in range(n)] for i in range(n)]
    ensures(len(y) == n)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(n)))
