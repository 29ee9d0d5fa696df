"""CSR SpMV as one loop along the merge path: each step consumes an entry or closes a row."""

from lgtm import batch, ensures, invariant, requires, spec
from lgtm.formats import csr, csr_get


def merge_path_mv(ptr: list[int], ind: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    row, nz, running = 0, 0, 0
    while row < m:
        if nz < ptr[row + 1]:
            running += val[nz] * x[ind[nz]]
            nz += 1
        else:
            y[row] = running
            running = 0
            row += 1
    return y


@spec
def merge_path_mv_correct(
    ptr: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(x) == n)
    y = merge_path_mv(ptr, ind, val, m, x)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    invariant(merge_path_mv, 1, lambda row, nz: 0 <= row <= m and ptr[row] <= nz <= ptr[min(row + 1, m)])
    invariant(merge_path_mv, 1, lambda row, nz, running: running == sum(
        val[k] * x[ind[k]] for k in range(ptr[row], nz)))
    invariant(merge_path_mv, 1, lambda row, y: all(
        y[i] == sum(val[k] * x[ind[k]] for k in range(ptr[i], ptr[i + 1])) for i in range(row)))
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))


@spec
def merge_path_aligned(ptr: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(x) == n)
    y = merge_path_mv(ptr, ind, val, m, x)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    invariant(merge_path_mv, 1, lambda row, nz: 0 <= row <= m and ptr[row] <= nz <= ptr[min(row + 1, m)])
    invariant(merge_path_mv, 1, lambda row, nz, running: running == sum(
        a[row][ind[k]] * x[ind[k]] for k in range(ptr[row], nz)))
    invariant(merge_path_mv, 1, lambda row, y: all(
        y[i] == sum(a[i][ind[k]] * x[ind[k]] for k in range(ptr[i], ptr[i + 1])) for i in range(row)))
    batch(merge_path_mv, 1, lambda row, nz: a[row][ind[nz]])
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
