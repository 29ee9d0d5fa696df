"""Records with methods."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from lgtm import ensures, record, requires, spec
from lgtm.formats import offsets


def span(self, i):
    return self.ptr[i], self.ptr[i + 1]


def row(self, i, skip=0):
    lo, hi = self.span(i)
    return self.val[lo + skip:hi]


def clear_and_average(A, i):
    A.row(i, skip=1)[:] = 0
    return A.row(i).mean()


def doubled(self):
    return self.a[0] + self.a[0]


def plain_double(A):
    return A.doubled()


@njit
def compiled_double(A):
    return A.doubled()


@spec(floats="exact")
def writes_through_a_method(ptr: NDArray[np.int32], val: NDArray[np.float64], m: int, i: int) -> None:
    requires(offsets(ptr, m, len(val)) and 0 <= i < m and ptr[i] < ptr[i + 1])
    out = val.copy()
    r = clear_and_average(record(ptr=ptr, val=out, span=span, row=row), i)
    ensures(r * (ptr[i + 1] - ptr[i]) == val[ptr[i]])


@spec
def method_has_the_types_of_numpy(a: NDArray[np.int8]) -> None:
    r = plain_double(record(a=a, doubled=doubled))
    ensures(r == 2 * a[0])


@spec
def method_has_the_types_of_numba(a: NDArray[np.int8]) -> None:
    r = compiled_double(record(a=a, doubled=doubled))
    ensures(r == 2 * a[0])
