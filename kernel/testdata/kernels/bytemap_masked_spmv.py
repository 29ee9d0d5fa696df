"""A CSR matrix times a bytemap vector, written only where a possibly complemented mask allows."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def bytemap_get(present: list[int], xv: list[int], j: int) -> int:
    return xv[j] if present[j] != 0 else 0


def masked_spmv(
    mask: list[int], complement: bool, ptr: list[int], ind: list[int], val: list[int],
    present: list[int], xv: list[int], y: list[int],
) -> None:
    for i in range(len(y)):
        allowed = mask[i] != 0
        if complement:
            allowed = not allowed
        if not allowed:
            continue
        acc = 0
        for p in range(ptr[i], ptr[i + 1]):
            j = ind[p]
            if present[j] != 0:
                acc += val[p] * xv[j]
        y[i] = acc


@spec
def masked_spmv_correct(
    mask: list[int], complement: bool, ptr: list[int], ind: list[int], val: list[int],
    present: list[int], xv: list[int], y: list[int], m: int, n: int,
) -> None:
    requires(len(mask) == m and len(y) == m and len(present) == n and len(xv) == n)
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    out = y.copy()
    masked_spmv(mask, complement, ptr, ind, val, present, xv, out)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    x = [bytemap_get(present, xv, j) for j in range(n)]
    ensures(all(
        out[i] == (
            sum(a[i][j] * x[j] for j in range(n)) if (mask[i] == 0 if complement else mask[i] != 0) else y[i]
        )
        for i in range(m)
    ))
