"""A dense-compressed-compressed 3-tensor times a vector along its middle mode."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, index, sorted_csr


def tensor_get(
    pos2: list[int], crd2: list[int], pos3: list[int], crd3: list[int], vals: list[int], i: int,
    j: int, k: int,
) -> int:
    q = index(crd2, pos2[i], pos2[i + 1], j)
    return csr_get(pos3, crd3, vals, q, k) if q != -1 else 0


def ttv_middle(
    pos2: list[int], crd2: list[int], pos3: list[int], crd3: list[int], vals: list[int],
    c: list[int], n1: int, n3: int,
) -> list[int]:
    out = [0] * (n1 * n3)
    for i in range(n1):
        for jb in range(pos2[i], pos2[i + 1]):
            j = crd2[jb]
            for kb in range(pos3[jb], pos3[jb + 1]):
                ka = i * n3 + crd3[kb]
                out[ka] = out[ka] + vals[kb] * c[j]
    return out


@spec
def ttv_middle_correct(
    pos2: list[int], crd2: list[int], pos3: list[int], crd3: list[int], vals: list[int],
    c: list[int], n1: int, n2: int, n3: int,
) -> None:
    requires(n3 >= 0 and len(c) == n2 and sorted_csr(pos2, crd2, n1, n2))
    requires(sorted_csr(pos3, crd3, len(crd2), n3) and len(vals) == len(crd3))
    out = ttv_middle(pos2, crd2, pos3, crd3, vals, c, n1, n3)
    t = [
        [[tensor_get(pos2, crd2, pos3, crd3, vals, i, j, k) for k in range(n3)] for j in range(n2)]
        for i in range(n1)
    ]
    ensures(len(out) == n1 * n3)
    ensures(all(
        out[i * n3 + k] == sum(t[i][j][k] * c[j] for j in range(n2)) for i in range(n1) for k in range(n3)
    ))
