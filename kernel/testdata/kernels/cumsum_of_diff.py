"""The pointers of rows that are cut to a greatest length, by three routines in a row."""

import numpy as np
from numpy.typing import NDArray

from lgtm import ensures, requires, spec
from lgtm.formats import offsets


def capped(indptr, cap):
    out = np.zeros_like(indptr)
    out[1:] = np.cumsum(np.minimum(np.diff(indptr), cap))
    return out


@spec
def capped_correct(ptr: NDArray[np.int32], m: int, nnz: int, cap: int) -> None:
    requires(offsets(ptr, m, nnz) and 0 <= cap < 2**31)
    q = capped(ptr, cap)
    ensures(len(q) == m + 1 and q[0] == 0)
    ensures(all(q[i + 1] - q[i] == min(ptr[i + 1] - ptr[i], cap) for i in range(m)))
