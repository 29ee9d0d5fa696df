"""SpMV in the original numbering for a matrix stored after a symmetric reordering."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get


@predicate
def inverse_pair(perm: list[int], pinv: list[int], n: int) -> bool:
    return (
        len(perm) == n
        and len(pinv) == n
        and all(0 <= perm[k] < n and pinv[perm[k]] == k for k in range(n))
        and all(0 <= pinv[i] < n and perm[pinv[i]] == i for i in range(n))
    )


def original_get(pinv: list[int], ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return csr_get(ptr, ind, val, pinv[i], pinv[j])


def reordered_spmv(
    perm: list[int], ptr: list[int], ind: list[int], val: list[int], x: list[int],
) -> list[int]:
    y = [0] * len(perm)
    for r in range(len(perm)):
        acc = 0
        for k in range(ptr[r], ptr[r + 1]):
            acc += val[k] * x[perm[ind[k]]]
        y[perm[r]] = acc
    return y


@spec
def reordered_spmv_correct(
    perm: list[int], pinv: list[int], ptr: list[int], ind: list[int], val: list[int], x: list[int],
    n: int,
) -> None:
    requires(len(x) == n and inverse_pair(perm, pinv, n))
    requires(csr(ptr, ind, n, n) and len(val) == len(ind))
    y = reordered_spmv(perm, ptr, ind, val, x)
    a = [[original_get(pinv, ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures(len(y) == n)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(n)))
