"""Row lengths of one byte are added up into int32 pointers, which have room for all."""

import numpy as np
from numpy.typing import NDArray

from lgtm import ensures, requires, spec


def pointers(lengths):
    indptr = np.empty(len(lengths) + 1, dtype=np.int32)
    indptr[0] = 0
    for i, length in enumerate(lengths):
        indptr[i + 1] = indptr[i] + length
    return indptr


@spec
def pointers_correct(size: NDArray[np.uint8]) -> None:
    requires(len(size) < 2**23)
    ptr = pointers(size)
    ensures(len(ptr) == len(size) + 1 and ptr[0] == 0)
    ensures(all(ptr[i + 1] - ptr[i] == size[i] for i in range(len(size))))
