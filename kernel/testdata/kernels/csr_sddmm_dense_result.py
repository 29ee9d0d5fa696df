"""The product U V^T sampled and scaled by a CSR matrix, into a dense row-major result."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def sddmm(
    ptr: list[int], ind: list[int], val: list[int], u: list[int], v: list[int], m: int, n: int,
    rank: int,
) -> list[int]:
    c = [0] * (m * n)
    for i in range(m):
        for p in range(ptr[i], ptr[i + 1]):
            j = ind[p]
            dot = 0
            for r in range(rank):
                dot += u[i * rank + r] * v[j * rank + r]
            c[i * n + j] = val[p] * dot
    return c


@spec
def sddmm_correct(
    ptr: list[int], ind: list[int], val: list[int], u: list[int], v: list[int], m: int, n: int,
    rank: int,
) -> None:
    requires(n >= 0 and rank >= 0 and len(u) == m * rank and len(v) == n * rank)
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    c = sddmm(ptr, ind, val, u, v, m, n, rank)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(c) == m * n)
    ensures(all(
        c[i * n + j] == a[i][j] * sum(u[i * rank + r] * v[j * rank + r] for r in range(rank))
        for i in range(m) for j in range(n)
    ))
