"""SpMV over row tiles of a run-time height, the last one ragged, equals the untiled loop."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr


def row_dot(ptr: list[int], ind: list[int], val: list[int], i: int, x: list[int]) -> int:
    s = 0
    for k in range(ptr[i], ptr[i + 1]):
        s += val[k] * x[ind[k]]
    return s


def untiled(ptr: list[int], ind: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    for i in range(m):
        y[i] = row_dot(ptr, ind, val, i, x)
    return y


def tiled(ptr: list[int], ind: list[int], val: list[int], m: int, tile: int, x: list[int]) -> list[int]:
    y = [0] * m
    top = 0
    while top < m:
        bottom = min(top + tile, m)
        for i in range(top, bottom):
            for k in range(ptr[i], ptr[i + 1]):
                y[i] += val[k] * x[ind[k]]
        top = bottom
    return y


@spec
def tiling_preserves_spmv(
    ptr: list[int], ind: list[int], val: list[int], x: list[int], tile: int, m: int, n: int,
) -> None:
    requires(tile >= 1 and len(x) == n and csr(ptr, ind, m, n) and len(val) == len(ind))
    y = untiled(ptr, ind, val, m, x)
    z = tiled(ptr, ind, val, m, tile, x)
    ensures(len(y) == m and len(z) == m)
    ensures(all(y[i] == z[i] for i in range(m)))
