"""The largest entry of each CSR row, where a row that is not full also holds a zero."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def row_max(indptr: list[int], data: list[int], n_row: int, n_col: int) -> list[int]:
    out = [0] * n_row
    for i in range(n_row):
        start, stop = indptr[i], indptr[i + 1]
        best = data[start] if stop - start == n_col else 0
        for jj in range(start, stop):
            if data[jj] > best:
                best = data[jj]
        out[i] = best
    return out


@spec
def row_max_correct(indptr: list[int], indices: list[int], data: list[int], m: int, n: int) -> None:
    requires(n >= 1 and sorted_csr(indptr, indices, m, n) and len(data) == len(indices))
    top = row_max(indptr, data, m, n)
    a = [[csr_get(indptr, indices, data, i, j) for j in range(n)] for i in range(m)]
    ensures(len(top) == m)
    ensures(all(a[i][j] <= top[i] for i in range(m) for j in range(n)))
    ensures(all(any(a[i][j] == top[i] for j in range(n)) for i in range(m)))
