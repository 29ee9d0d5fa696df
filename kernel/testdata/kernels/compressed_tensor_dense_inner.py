"""The inner product of a compressed-dense-compressed 3-tensor and a dense one, as a compiler emits it."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, index, sorted_csr, sorted_sv


def tensor_get(
    crd1: list[int], pos3: list[int], crd3: list[int], vals: list[int], n2: int, i: int, j: int, k: int
) -> int:
    p = index(crd1, 0, len(crd1), i)
    if p < 0:
        return 0
    return csr_get(pos3, crd3, vals, p * n2 + j, k)


def inner(
    crd1: list[int], pos3: list[int], crd3: list[int], vals: list[int], c: list[int], n2: int, n3: int
) -> int:
    alpha = 0
    for ib in range(len(crd1)):
        i = crd1[ib]
        for j in range(n2):
            jb = ib * n2 + j
            jc = i * n2 + j
            for kb in range(pos3[jb], pos3[jb + 1]):
                kc = jc * n3 + crd3[kb]
                alpha = alpha + vals[kb] * c[kc]
    return alpha


@spec
def inner_correct(
    crd1: list[int], pos3: list[int], crd3: list[int], vals: list[int], c: list[int],
    n1: int, n2: int, n3: int,
) -> None:
    requires(n1 >= 0 and n2 >= 0 and n3 >= 0 and len(c) == n1 * n2 * n3)
    requires(sorted_sv(crd1, 0, len(crd1), n1) and sorted_csr(pos3, crd3, len(crd1) * n2, n3))
    requires(len(vals) == len(crd3))
    s = inner(crd1, pos3, crd3, vals, c, n2, n3)
    b = [
        [[tensor_get(crd1, pos3, crd3, vals, n2, i, j, k) for k in range(n3)] for j in range(n2)]
        for i in range(n1)
    ]
    ensures(s == sum(
        b[i][j][k] * c[(i * n2 + j) * n3 + k] for i in range(n1) for j in range(n2) for k in range(n3)
    ))
