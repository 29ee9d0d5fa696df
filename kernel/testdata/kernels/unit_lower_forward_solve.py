"""(I + L) x = b solved in place, for a strictly lower triangular L in CSR."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def forward_solve(ptr: list[int], ind: list[int], val: list[int], x: list[int]) -> None:
    for i in range(len(x)):
        t = x[i]
        for k in range(ptr[i], ptr[i + 1]):
            t -= val[k] * x[ind[k]]
        x[i] = t


@spec
def forward_solve_correct(ptr: list[int], ind: list[int], val: list[int], b: list[int], n: int) -> None:
    requires(len(b) == n and csr(ptr, ind, n, n) and len(val) == len(ind))
    requires(all(ind[k] < i for i in range(n) for k in range(ptr[i], ptr[i + 1])))
    x = b.copy()
    forward_solve(ptr, ind, val, x)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures(all(x[i] + sum(a[i][j] * x[j] for j in range(n)) == b[i] for i in range(n)))
