"""y = A^T x where each entry's column is coded as a signed distance from the diagonal."""

from lgtm import ensures, requires, spec
from lgtm.formats import increasing, offsets, sv_get


def offset_get(ptr: list[int], off: list[int], val: list[int], i: int, j: int) -> int:
    return sv_get(off, val, ptr[i], ptr[i + 1], j - i)


def offset_tmv(ptr: list[int], off: list[int], val: list[int], n: int, x: list[int]) -> list[int]:
    y = [0] * n
    end = len(val)
    for i in range(len(x) - 1, -1, -1):
        begin = ptr[i]
        for k in range(begin, end):
            y[i + off[k]] += val[k] * x[i]
        end = begin
    return y


@spec
def offset_tmv_correct(
    ptr: list[int], off: list[int], val: list[int], x: list[int], m: int, n: int,
) -> None:
    requires(n >= 0 and len(x) == m and offsets(ptr, m, len(off)) and len(val) == len(off))
    requires(all(-i <= off[k] < n - i for i in range(m) for k in range(ptr[i], ptr[i + 1])))
    requires(all(increasing(off, ptr[i], ptr[i + 1]) for i in range(m)))
    y = offset_tmv(ptr, off, val, n, x)
    a = [[offset_get(ptr, off, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == n)
    ensures(all(y[j] == sum(a[i][j] * x[i] for i in range(m)) for j in range(n)))
