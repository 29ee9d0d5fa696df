"""All rows of int32 go into one int64."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from lgtm import ensures, requires, spec
from lgtm.formats import offsets


@njit
def total(indptr, data):
    s = 0
    for i in range(len(indptr) - 1):
        for k in range(indptr[i], indptr[i + 1]):
            s += data[k]
    return s


@spec
def total_correct(ptr: NDArray[np.int32], val: NDArray[np.int32], m: int) -> None:
    requires(offsets(ptr, m, len(val)))
    s = total(ptr, val)
    ensures(s == sum(val[k] for i in range(m) for k in range(ptr[i], ptr[i + 1])))
