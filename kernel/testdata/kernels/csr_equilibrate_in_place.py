"""The stored values of a CSR matrix scaled in place by a row factor and a column factor."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def equilibrate(ptr: list[int], ind: list[int], val: list[int], r: list[int], c: list[int]) -> None:
    for i in range(len(r)):
        for k in range(ptr[i], ptr[i + 1]):
            val[k] *= r[i] * c[ind[k]]


@spec
def equilibrate_correct(
    ptr: list[int], ind: list[int], val: list[int], r: list[int], c: list[int], m: int, n: int,
) -> None:
    requires(len(r) == m and len(c) == n and csr(ptr, ind, m, n) and len(val) == len(ind))
    out = val.copy()
    equilibrate(ptr, ind, out, r, c)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(
        out[k] == r[i] * a[i][ind[k]] * c[ind[k]] for i in range(m) for k in range(ptr[i], ptr[i + 1])
    ))
