"""A CSR matrix times a dense one, a whole row at a time."""

import numpy as np
from numpy.typing import NDArray

from lgtm import ensures, record, requires, spec
from lgtm.arrays import Matrix
from lgtm.formats import csr, csr_get_f64


def matmat(A, B):
    C = np.zeros((A.shape[0], B.shape[1]))
    for i in range(A.shape[0]):
        for k in range(A.indptr[i], A.indptr[i + 1]):
            C[i] += A.data[k] * B[A.indices[k]]
    return C


@spec(floats="exact")
def matmat_correct(
    ptr: NDArray[np.int32], ind: NDArray[np.int32], val: NDArray[np.float64],
    b: Matrix[np.float64], m: int, n: int,
) -> None:
    requires(m < 2**31 and csr(ptr, ind, m, n) and len(val) == len(ind) and b.shape[0] == n)
    c = matmat(record(indptr=ptr, indices=ind, data=val, shape=(m, n)), b)
    a = [[csr_get_f64(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(c.shape == (m, b.shape[1]))
    ensures(all(
        c[i, h] == sum(a[i][j] * b[j, h] for j in range(n)) for i in range(m) for h in range(b.shape[1])
    ))
