"""Sends the columns of a CSR matrix to new places, and divides each by the scale of its place."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr, csr_get_f64, distinct


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def scatter(
    scale: list[float], place: list[int], m: int, ptr: list[int], ind: list[int], val: list[float],
    op: list[int], oi: list[int], ov: list[float],
) -> None:
    for i in range(m):
        lo = ptr[i]
        hi = ptr[i + 1]
        op[i] = ptr[i]
        for k in range(lo, hi):
            j = place[ind[k]]
            oi[k] = j
            ov[k] = val[k] / scale[j]
    op[m] = ptr[m]


@spec(floats="exact")
def scatter_correct(
    ptr: list[int], ind: list[int], val: list[float], scale: list[float], place: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[float], m: int, n: int,
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and permutation(place, n))
    requires(len(scale) == n and all(scale[j] != 0.0 for j in range(n)))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    scatter(scale, place, m, ptr, ind, val, op, oi, ov)
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get_f64(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(op, oi, m, n))
    ensures(all(b[i][place[j]] == a[i][j] / scale[place[j]] for i in range(m) for j in range(n)))
