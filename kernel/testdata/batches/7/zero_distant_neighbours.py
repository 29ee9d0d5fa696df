"""Zeroes each distance that reaches a multiple of its row's least, and sets the stored diagonal to one."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get_f64

LARGEST = 1.7976931348623157e308


def zero_distant(n: int, factor: float, ptr: list[int], ind: list[int], val: list[float]) -> None:
    for i in range(n):
        lo = ptr[i]
        hi = ptr[i + 1]
        nearest = LARGEST
        for k in range(lo, hi):
            if ind[k] != i:
                nearest = min(nearest, val[k])
        limit = factor * nearest
        for k in range(lo, hi):
            if ind[k] == i:
                val[k] = 1.0
            elif val[k] >= limit:
                val[k] = 0.0


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@spec(floats="exact")
def zero_distant_correct(ptr: list[int], ind: list[int], val: list[float], n: int, factor: float) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind) and factor >= 0.0)
    requires(all(val[k] <= LARGEST for k in range(len(val))))
    out = val.copy()
    zero_distant(n, factor, ptr, ind, out)
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    b = [[csr_get_f64(ptr, ind, out, i, j) for j in range(n)] for i in range(n)]
    ensures(all(b[i][i] == (1.0 if stored(ptr, ind, i, i) else 0.0) for i in range(n)))
    ensures(all(
        b[i][j] == (
            0.0 if any(h != i and stored(ptr, ind, i, h) and a[i][j] >= factor * a[i][h] for h in range(n))
            else a[i][j]
        )
        for i in range(n) for j in range(n) if j != i
    ))
