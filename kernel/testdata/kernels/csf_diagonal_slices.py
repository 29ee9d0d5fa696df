"""The trace of each slice of a dense-compressed-compressed tensor, scanning each sorted fibre."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, index, sorted_csr


def entry(
    pos1: list[int], crd1: list[int], pos2: list[int], crd2: list[int], vals: list[int],
    i: int, j: int, k: int,
) -> int:
    f = index(crd1, pos1[i], pos1[i + 1], j)
    return 0 if f == -1 else csr_get(pos2, crd2, vals, f, k)


def slice_traces(
    pos1: list[int], crd1: list[int], pos2: list[int], crd2: list[int], vals: list[int], m: int
) -> list[int]:
    y = [0] * m
    for i in range(m):
        for f in range(pos1[i], pos1[i + 1]):
            j = crd1[f]
            q, stop = pos2[f], pos2[f + 1]
            while q < stop and crd2[q] < j:
                q += 1
            if q < stop and crd2[q] == j:
                y[i] += vals[q]
    return y


@spec
def slice_traces_correct(
    pos1: list[int], crd1: list[int], pos2: list[int], crd2: list[int], vals: list[int], m: int, n: int
) -> None:
    requires(sorted_csr(pos1, crd1, m, n) and sorted_csr(pos2, crd2, len(crd1), n))
    requires(len(vals) == len(crd2))
    y = slice_traces(pos1, crd1, pos2, crd2, vals, m)
    t = [[entry(pos1, crd1, pos2, crd2, vals, i, j, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(t[i][j] for j in range(n)) for i in range(m)))
