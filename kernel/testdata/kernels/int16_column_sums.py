"""Columns of int16 are added up in int64, row after row."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


@njit
def column_sums(indptr, indices, data, n):
    out = np.zeros(n, dtype=np.int64)
    for i in range(len(indptr) - 1):
        for k in range(indptr[i], indptr[i + 1]):
            out[indices[k]] += data[k]
    return out


@spec
def column_sums_correct(
    ptr: NDArray[np.int32], ind: NDArray[np.int32], val: NDArray[np.int16], m: int, n: int
) -> None:
    requires(0 <= n < 2**31 and csr(ptr, ind, m, n) and len(val) == len(ind))
    y = column_sums(ptr, ind, val, n)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == n and all(y[j] == sum(a[i][j] for i in range(m)) for j in range(n)))
