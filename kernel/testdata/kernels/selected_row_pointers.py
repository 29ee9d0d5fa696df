"""The pointers of the rows that a mask keeps, with the others emptied."""

import numpy as np
from numpy.typing import NDArray

from lgtm import ensures, requires, spec
from lgtm.formats import offsets


def masked_pointers(indptr, keep):
    out = np.zeros_like(indptr)
    for i in range(len(keep)):
        out[i + 1] = out[i] + (indptr[i + 1] - indptr[i] if keep[i] else 0)
    return out


@spec
def masked_pointers_correct(ptr: NDArray[np.int32], keep: NDArray[np.bool_], nnz: int) -> None:
    requires(offsets(ptr, len(keep), nnz))
    q = masked_pointers(ptr, keep)
    ensures(len(q) == len(ptr) and q[0] == 0)
    ensures(all(q[i + 1] - q[i] == (ptr[i + 1] - ptr[i] if keep[i] else 0) for i in range(len(keep))))
