"""y += P A x for a matrix stored by columns, renaming each row through the inverse permutation."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get, sv


def permuted_gaxpy(
    cp: list[int], ri: list[int], ax: list[int], pinv: list[int], x: list[int], y: list[int]
) -> None:
    for j in range(len(x)):
        p = cp[j]
        while p < cp[j + 1]:
            y[pinv[ri[p]]] += ax[p] * x[j]
            p += 1


@spec
def permuted_gaxpy_correct(
    cp: list[int], ri: list[int], ax: list[int], pinv: list[int], x: list[int], y: list[int], m: int, n: int
) -> None:
    requires(len(pinv) == m and sv(pinv, 0, m, m))
    requires(csr(cp, ri, n, m) and len(ax) == len(ri) and len(x) == n and len(y) == m)
    out = y.copy()
    permuted_gaxpy(cp, ri, ax, pinv, x, out)
    a = [[csr_get(cp, ri, ax, j, i) for j in range(n)] for i in range(m)]
    ensures(all(out[pinv[i]] == y[pinv[i]] + sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
