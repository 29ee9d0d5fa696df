"""What NumPy or Numba would give another type than it seems to have."""

import numpy as np
from numba import njit, prange
from numpy.typing import NDArray

from lgtm import ensures, spec


def of_a_list(a, n):
    xs = [1] * n
    e = np.cumsum(np.array(xs) + 1)
    v = e.sum()  # error: floats of an empty list
    v = np.sum(xs)  # error: floats of an empty list
    v = np.zeros(3, e[1:].copy().dtype)  # error: floats of an empty list
    v = np.bincount(np.zeros_like(e))  # error: floats of an empty list
    v = e >> 1  # error: floats of an empty list
    a[:n] += e  # error: floats of an empty list
    v = a[e]  # error: floats of an empty list
    takes(e)
    a[:n] = e
    v = np.array(xs, np.int32).sum() + e.astype(np.int64).sum() + e.max()


@njit
def takes(e):  # error: floats of an empty list
    return len(e)


def booleans(a, n):
    v = (a > 0) ** 2  # error: a power of an array of booleans
    k = True
    if n > 0:
        k = 0
    a[k] = 1  # error: may be bool
    v = range_of(max(a[0] > 0, 0))


def range_of(n):
    for k in range(n):  # error: may be bool
        pass


@njit
def bump(a):
    a[0] += 1
    return a[0]


@njit
def compiled(a, small, u):
    v = (a + 1) * bump(a)  # error: only after the call
    v = np.abs(a) < bump(a)  # error: only after the call
    v = bump(a) * (a + 1) + a
    v = small / small  # error: float32
    v = a >> 64  # error: a shift by the width
    a >>= np.int32(32)  # error: a shift by the width
    v = np.cumsum(small) + a  # error: uint64 mixed
    v = small.cumsum().dtype == np.int64  # error: may be int64 or uint64
    for k in range(a[0], u[0]):  # error: converts between uint64 and a signed type
        pass
    for k in range(u[0], u[1], -1):  # error: converts between uint64 and a signed type
        pass


@njit(parallel=True)
def threads(a):
    for i in prange(len(a)):
        a[i] = max(i, -1)  # error: the counter of `prange`
        a[i] = max(np.int64(i), -1)


@njit
def found(u):
    if len(u) > 0:
        return u[0]
    return -1


@spec
def claim(a: NDArray[np.int32], small: NDArray[np.uint8], u: NDArray[np.uint64], n: int) -> None:
    a1 = a.copy()
    a2 = a.copy()
    a3 = a.copy()
    a4 = a.copy()
    of_a_list(a1, n)
    booleans(a2, n)
    compiled(a3, small, u)
    threads(a4)
    r = found(u)  # error: of which Numba makes a float
    ensures(True)
