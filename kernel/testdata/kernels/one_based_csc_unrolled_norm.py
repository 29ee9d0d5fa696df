"""The squared Frobenius norm of a 1-based column matrix, two entries a step after an odd first one."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import increasing


@predicate
def harwell_boeing(colptr: list[int], rowind: list[int], m: int, n: int) -> bool:
    return (
        n >= 0
        and len(colptr) == n + 1
        and colptr[0] == 1
        and colptr[n] - 1 == len(rowind)
        and all(colptr[j] <= colptr[h] for j in range(n + 1) for h in range(j, n + 1))
        and all(1 <= rowind[k] <= m for k in range(len(rowind)))
        and all(increasing(rowind, colptr[j] - 1, colptr[j + 1] - 1) for j in range(n))
    )


def hb_get(colptr: list[int], rowind: list[int], values: list[int], i: int, j: int) -> int:
    for k in range(colptr[j], colptr[j + 1]):
        if rowind[k - 1] == i + 1:
            return values[k - 1]
    return 0


def squared_norm(colptr: list[int], values: list[int], n: int) -> int:
    nnz = colptr[n] - 1
    odd = nnz % 2
    total = values[0] * values[0] if odd == 1 else 0
    for k in range(odd, nnz, 2):
        total += values[k] * values[k] + values[k + 1] * values[k + 1]
    return total


@spec
def squared_norm_correct(
    colptr: list[int], rowind: list[int], values: list[int], m: int, n: int,
) -> None:
    requires(harwell_boeing(colptr, rowind, m, n) and len(values) == len(rowind))
    s = squared_norm(colptr, values, n)
    a = [[hb_get(colptr, rowind, values, i, j) for j in range(n)] for i in range(m)]
    ensures(s == sum(a[i][j] * a[i][j] for i in range(m) for j in range(n)))
