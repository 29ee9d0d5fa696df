"""The backward half of an ILU solve: unit U is the part of each sorted row after its split point."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def upper_solve(ptr: list[int], split: list[int], ind: list[int], lu: list[int], b: list[int]) -> list[int]:
    x = [0] * len(b)
    i = len(b)
    while i > 0:
        i -= 1
        t = b[i]
        for k in range(split[i], ptr[i + 1]):
            t -= lu[k] * x[ind[k]]
        x[i] = t
    return x


@spec
def upper_solve_correct(
    ptr: list[int], split: list[int], ind: list[int], lu: list[int], b: list[int], n: int
) -> None:
    requires(len(b) == n and len(split) == n and sorted_csr(ptr, ind, n, n) and len(lu) == len(ind))
    requires(all(ptr[i] <= split[i] <= ptr[i + 1] for i in range(n)))
    requires(all(ind[k] <= i for i in range(n) for k in range(ptr[i], split[i])))
    requires(all(ind[k] > i for i in range(n) for k in range(split[i], ptr[i + 1])))
    x = upper_solve(ptr, split, ind, lu, b)
    a = [[csr_get(ptr, ind, lu, i, j) for j in range(n)] for i in range(n)]
    ensures(len(x) == n)
    ensures(all(x[i] + sum(a[i][j] * x[j] for j in range(i + 1, n)) == b[i] for i in range(n)))
