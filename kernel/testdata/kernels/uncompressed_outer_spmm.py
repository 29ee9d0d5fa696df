"""A row-major matrix with spare room after each row times a column-major dense matrix."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets, sorted_sv, sv_get


@predicate
def uncompressed(outer: list[int], used: list[int], inner: list[int], m: int, n: int) -> bool:
    return (
        len(used) == m
        and offsets(outer, m, len(inner))
        and all(0 <= used[i] <= outer[i + 1] - outer[i] for i in range(m))
        and all(sorted_sv(inner, outer[i], outer[i] + used[i], n) for i in range(m))
    )


def coeff(outer: list[int], used: list[int], inner: list[int], values: list[int], i: int, j: int) -> int:
    return sv_get(inner, values, outer[i], outer[i] + used[i], j)


def times_dense(
    outer: list[int], used: list[int], inner: list[int], values: list[int], rhs: list[int], n: int,
    cols: int,
) -> list[int]:
    m = len(used)
    res = [0] * (cols * m)
    for c in range(cols):
        for i in range(m):
            it = outer[i]
            end = it + used[i]
            tmp = 0
            while it < end:
                tmp += values[it] * rhs[c * n + inner[it]]
                it += 1
            res[c * m + i] = tmp
    return res


@spec
def times_dense_correct(
    outer: list[int], used: list[int], inner: list[int], values: list[int], rhs: list[int], m: int,
    n: int, cols: int,
) -> None:
    requires(cols >= 0 and len(rhs) == cols * n)
    requires(uncompressed(outer, used, inner, m, n) and len(values) == len(inner))
    res = times_dense(outer, used, inner, values, rhs, n, cols)
    a = [[coeff(outer, used, inner, values, i, j) for j in range(n)] for i in range(m)]
    ensures(len(res) == cols * m)
    ensures(all(
        res[c * m + i] == sum(a[i][j] * rhs[c * n + j] for j in range(n))
        for c in range(cols) for i in range(m)
    ))
