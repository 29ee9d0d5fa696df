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


@njit
def narrow():
    return np.int16(100), [np.int16(100)]


def results_are_numbers_of_python():  # gives 10000000000
    n, xs = narrow()
    return n * xs[0] * n * n * n


def results_take_the_type_they_meet():  # fails fits int8
    return narrow()[0] + np.int8(100)


@njit(numba.types.ListType(numba.uint8)(numba.int64))
def typed_pair(n):
    xs = numba.typed.List.empty_list(numba.uint8)
    xs.append(n)
    xs.append(n + 1)
    return xs


@njit
def difference(xs):
    return xs[0] - xs[1]


def typed_list_gives_numbers_of_python():  # gives [-1,2]
    xs = typed_pair(254)
    return xs[0] - xs[1], len(xs)


def typed_list_keeps_its_type():  # stricter fits uint64
    return difference(typed_pair(1))


def typed_item_must_fit():  # stricter `n + 1` fits uint8
    return len(typed_pair(255))


@njit
def copy_of_typed_list_is_typed():  # stricter fits uint8
    xs = typed_pair(1)[1:]
    xs[0] = 256
    return xs[0]


@njit
def typed_floats_convert():  # gives "3.0"
    xs = numba.typed.List.empty_list(np.float64)
    xs.extend(np.arange(4))
    return xs[-1]


@njit
def counter_of_narrow_bounds_is_int32():  # stricter fits int32
    a = np.full(1, 2 ** 31 - 2, np.int32)
    for k in range(a[0], np.int32(a[0] + 1)):
        a = a + k
    return a


@njit
def counter_from_a_literal_is_int64():  # gives 2147483648
    a, s = np.full(1, 2 ** 31 - 1, np.int32), 0
    for k in range(1, np.int32(2)):
        s = (a + k)[0]
    return s


@njit
def plus_widens():  # gives [200]
    a = np.full(1, 100, np.int8)
    return a + +a[0]


@njit
def store_does_not_widen_a_list():  # stricter fits int8
    xs = [np.int8(0)]
    xs[0] = 100
    return np.array(xs) + xs[0]


@njit
def range_is_counted_in_its_type():  # stricter the length of
    for k in range(np.int32(2 * 10 ** 9), np.int32(-2 * 10 ** 9)):
        return 1
    return 0


@njit
def sum_of_unsigned():  # gives [600,-400]
    a = np.full(3, 200, np.uint8)
    return a.sum(), a.sum() - 1000


@njit
def sum_may_be_unsigned():  # stricter fits int64 and uint64
    a = np.full(3, 200, np.uint8)
    return a[0] - a.sum()


@njit(parallel=True)
def parallel_counter():  # gives [-1,0,1]
    a = np.zeros(3, np.int64)
    for i in numba.prange(3):
        if i < len(a):
            a[i] = i - 1
    return a


@njit(parallel=True)
def parallel_counter_may_be_unsigned():  # stricter `-i` fits int64 and uint64
    a = np.zeros(3)
    for i in numba.prange(3):
        a[i] = -i
    return a


@njit
def slices_are_signed():  # stricter fits int64
    a = np.full(3, 2 ** 62, np.uint64)
    return len(a[:a[0] + a[1]])


@njit
def extremes_keep_the_first():  # gives ["nan","1.0","nan","1.0"]
    nan = np.full(1, np.inf)[0] * 0.0
    return min(nan, 1.0), min(1.0, nan), max(nan, 1.0), max(1.0, nan)
