"""The dense column-major form of A(:, q), for A stored by columns and a permutation q."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, sv, sv_get


def csc_get(cp: list[int], ri: list[int], ax: list[int], i: int, j: int) -> int:
    return sv_get(ri, ax, cp[j], cp[j + 1], i)


def permuted_dense(cp: list[int], ri: list[int], ax: list[int], q: list[int], m: int) -> list[int]:
    dense = [0] * (m * len(q))
    for k in range(len(q)):
        j = q[k]
        for p in range(cp[j], cp[j + 1]):
            dense[ri[p] + k * m] = ax[p]
    return dense


@spec
def permuted_dense_correct(
    cp: list[int], ri: list[int], ax: list[int], q: list[int], m: int, n: int,
) -> None:
    requires(m >= 0 and len(q) == n and sv(q, 0, n, n))
    requires(csr(cp, ri, n, m) and len(ax) == len(ri))
    dense = permuted_dense(cp, ri, ax, q, m)
    a = [[csc_get(cp, ri, ax, i, j) for j in range(n)] for i in range(m)]
    ensures(len(dense) == m * n)
    ensures(all(dense[i + k * m] == a[i][q[k]] for k in range(n) for i in range(m)))
