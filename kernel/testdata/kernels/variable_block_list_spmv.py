"""Rows stored as dense stretches of varying length, each with its first column, times a vector."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets


@predicate
def vbl(ptr: list[int], first: list[int], ofs: list[int], total: int, m: int, n: int) -> bool:
    return (
        offsets(ptr, m, len(first))
        and offsets(ofs, len(first), total)
        and all(0 <= first[b] and first[b] + ofs[b + 1] - ofs[b] <= n for b in range(len(first)))
        and all(
            first[b] + ofs[b + 1] - ofs[b] <= first[c]
            for i in range(m) for b in range(ptr[i], ptr[i + 1]) for c in range(b + 1, ptr[i + 1])
        )
    )


def vbl_get(ptr: list[int], first: list[int], ofs: list[int], val: list[int], i: int, j: int) -> int:
    for b in range(ptr[i], ptr[i + 1]):
        if first[b] <= j < first[b] + ofs[b + 1] - ofs[b]:
            return val[ofs[b] + j - first[b]]
    return 0


def vbl_spmv(
    ptr: list[int], first: list[int], ofs: list[int], val: list[int], m: int, x: list[int],
) -> list[int]:
    y = [0] * m
    for i in range(m):
        for b in range(ptr[i], ptr[i + 1]):
            shift = first[b] - ofs[b]
            for k in range(ofs[b], ofs[b + 1]):
                y[i] += val[k] * x[k + shift]
    return y


@spec
def vbl_spmv_correct(
    ptr: list[int], first: list[int], ofs: list[int], val: list[int], x: list[int], m: int, n: int,
) -> None:
    requires(len(x) == n and vbl(ptr, first, ofs, len(val), m, n))
    y = vbl_spmv(ptr, first, ofs, val, m, x)
    a = [[vbl_get(ptr, first, ofs, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
