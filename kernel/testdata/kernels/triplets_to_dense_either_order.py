"""Triplets with repeats added into a dense array that a flag makes row-major or column-major."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded


def triplet_at(ai: list[int], aj: list[int], ax: list[int], i: int, j: int) -> int:
    v = 0
    for t in range(len(ax)):
        if ai[t] == i and aj[t] == j:
            v += ax[t]
    return v


def to_dense(ai: list[int], aj: list[int], ax: list[int], m: int, n: int, fortran: bool) -> list[int]:
    out = [0] * (m * n)
    if fortran:
        for t in range(len(ax)):
            out[aj[t] * m + ai[t]] += ax[t]
    else:
        for t in range(len(ax)):
            out[ai[t] * n + aj[t]] += ax[t]
    return out


@spec
def to_dense_correct(ai: list[int], aj: list[int], ax: list[int], m: int, n: int, fortran: bool) -> None:
    requires(m >= 0 and n >= 0 and len(ai) == len(ax) and len(aj) == len(ax))
    requires(bounded(ai, 0, len(ai), m) and bounded(aj, 0, len(aj), n))
    d = to_dense(ai, aj, ax, m, n, fortran)
    a = [[triplet_at(ai, aj, ax, i, j) for j in range(n)] for i in range(m)]
    ensures(len(d) == m * n)
    ensures(all(d[j * m + i if fortran else i * n + j] == a[i][j] for i in range(m) for j in range(n)))
