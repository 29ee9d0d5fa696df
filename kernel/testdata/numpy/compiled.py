"""As features.py, for the types of Numba, which wraps around where lgtm fails."""

import numba
import numpy as np
from numba import njit


@njit
def widens():  # gives [10000,20100,-100]
    a = np.full(2, 100, np.int8)
    return a[0] * a[1], a[0] * 200 + a[1], -a[0]


@njit
def square(n):
    return n * n


@njit
def has_int64():  # stricter `n * n` fits int64
    return square(np.int64(2 ** 40))


@njit
def unsigned_stays_unsigned():  # stricter fits uint64
    a = np.arange(2).astype(np.uint8)
    return a[0] - a[1]


@njit
def arrays_keep_their_type():  # stricter fits int8
    a = np.full(2, 100, np.int8)
    return a + a


@njit
def unifies():  # gives "0.0"
    s = 0
    for v in np.zeros(0):
        s += v
    return s


@njit(["i1(i2[:], i4)", "f8(f8[:], i4)"], locals={"s": numba.int16})
def signed(a, k):
    s = k * 2
    return a[0] + s


def converts_by_signature():  # gives [7,"7.0"]
    return signed(np.ones(1, np.int16), 3), signed(np.ones(1), 3)


def result_must_fit():  # stricter the result of `signed` fits int8
    return signed(np.ones(1, np.int16), 100)


def local_must_fit():  # stricter the value of `s` fits int16
    return signed(np.ones(1), 20000)


def argument_must_fit():  # stricter the argument `k` fits int32
    return signed(np.ones(1), 2 ** 31)


@njit(locals={"k": numba.uint8})
def counter_must_fit():  # stricter the value of `k` fits uint8
    a = np.zeros(300, np.int64)
    for k in range(len(a)):
        a[k] = 1
    return a[299]
