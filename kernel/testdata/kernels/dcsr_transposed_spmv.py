"""y = A^T x for a doubly compressed matrix, with the level arrays a tensor compiler emits."""

from lgtm import ensures, requires, spec
from lgtm.formats import index, sorted_csr, sv_get


def dcsr_get(
    pos1: list[int], crd1: list[int], pos2: list[int], crd2: list[int], vals: list[int], i: int,
    j: int,
) -> int:
    p = index(crd1, pos1[0], pos1[1], i)
    if p < 0:
        return 0
    return sv_get(crd2, vals, pos2[p], pos2[p + 1], j)


def compute(
    pos1: list[int], crd1: list[int], pos2: list[int], crd2: list[int], vals: list[int],
    x: list[int], y: list[int],
) -> None:
    for py in range(len(y)):
        y[py] = 0
    for ia in range(pos1[0], pos1[1]):
        i = crd1[ia]
        for ja in range(pos2[ia], pos2[ia + 1]):
            j = crd2[ja]
            y[j] = y[j] + vals[ja] * x[i]


@spec
def compute_correct(
    pos1: list[int], crd1: list[int], pos2: list[int], crd2: list[int], vals: list[int],
    x: list[int], y: list[int], m: int, n: int,
) -> None:
    requires(len(x) == m and len(y) == n)
    requires(sorted_csr(pos1, crd1, 1, m) and sorted_csr(pos2, crd2, len(crd1), n))
    requires(len(vals) == len(crd2))
    out = y.copy()
    compute(pos1, crd1, pos2, crd2, vals, x, out)
    a = [[dcsr_get(pos1, crd1, pos2, crd2, vals, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[j] == sum(a[i][j] * x[i] for i in range(m)) for j in range(n)))
