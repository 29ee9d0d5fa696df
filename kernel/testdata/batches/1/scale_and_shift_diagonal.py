"""A CSR matrix that stores its whole diagonal becomes beta times itself plus alpha times the identity."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def shift(m: int, alpha: int, beta: int, ptr: list[int], ind: list[int], val: list[int]) -> None:
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            val[k] *= beta
            if i == ind[k]:
                val[k] += alpha


@spec
def shift_correct(
    ptr: list[int], ind: list[int], val: list[int], m: int, n: int, alpha: int, beta: int,
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(all(stored(ptr, ind, i, i) for i in range(min(m, n))))
    ov = val.copy()
    shift(m, alpha, beta, ptr, ind, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(ptr, ind, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(all(b[i][j] == beta * a[i][j] + (alpha if i == j else 0) for i in range(m) for j in range(n)))
