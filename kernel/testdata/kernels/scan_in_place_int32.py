"""Counts become row pointers in place, as in SciPy's conversions."""

import numpy as np
from numpy.typing import NDArray

from lgtm import ensures, requires, spec
from lgtm.formats import bounded


def pointers(rows, n_rows):
    indptr = np.zeros(n_rows + 1, dtype=np.int32)
    for i in rows:
        indptr[i + 1] += 1
    for i in range(n_rows):
        indptr[i + 1] += indptr[i]
    return indptr


@spec
def pointers_correct(row: NDArray[np.int32], m: int) -> None:
    requires(0 <= m < 2**31 and len(row) < 2**31 and bounded(row, 0, len(row), m))
    ptr = pointers(row, m)
    ensures(len(ptr) == m + 1 and ptr[0] == 0)
    ensures(all(ptr[i + 1] - ptr[i] == sum(1 for k in range(len(row)) if row[k] == i) for i in range(m)))
