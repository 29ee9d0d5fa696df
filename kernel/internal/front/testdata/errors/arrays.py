import numba
import numpy as np
from numba import njit
from numpy.typing import NDArray

from lgtm import ensures, record, requires, spec
from lgtm.arrays import Matrix


def numbers(a, u, x, use, n):
    v = u[0] + a[0]  # error: uint64 mixed with a signed type
    v = use[0] + use[1]  # error: between booleans of NumPy
    a[0] = x[0]  # error: a float cannot become int32
    a /= 2  # error: a float cannot become int32
    u += a  # error: uint64 mixed
    v = np.int32(x[0])  # error: a float cannot become int32
    v = 2 ** n  # error: only by a constant
    v = 1 << n  # error: only by a constant
    v = n & 5  # error: mask of low bits
    v = n | 1  # error: booleans only
    v = n ^ 1  # error: `^` is not supported
    v = np.uint8(1) if a else 0  # error: a condition cannot be an array
    return v


def rounding(x, n):
    s = x.sum()  # error: adds floats pairwise
    s = x[0] ** 2  # error: depends on the C library
    y = np.zeros(n, np.float32)  # error: float32 is not modelled
    t = 1
    for k in range(n):
        t = t * n  # error: on integers or on floats
        t += x[k]
    return s + y[0]


def shapes(a, t, A, n):
    v = t[:, 0]  # error: a matrix's columns
    v = a[::2]  # error: with a step
    v = t[a]  # error: both arrays have one axis
    v = a[a / 2]  # error: holds integers or booleans
    a[a] = 0  # error: a store with an array as an index
    a[a > 0] += 1  # error: a store with an array as an index
    v = a.mean()  # error: rounds a mean
    v = A.n()  # error: no method `n`
    v = A.f  # error: can only be called
    v = A.f()  # error: `n` is missing
    v = numba.typed.List.empty_list(np.int32)  # error: under `@njit`
    v = a[0, 1]  # error: too many indices
    v = t + a  # error: broadcasting
    v = t.T  # error: `.T` is not supported
    v = a.reshape(2, 2)  # error: `.reshape` is not supported
    v = np.sum(t, axis=0)  # error: no argument `axis`
    v = np.zeros((n, n, n))  # error: one axis or two
    v = np.zeros(n, complex)  # error: `complex`
    v = np.searchsorted(a, 1, side="middle")  # error: "left" or "right"
    v = A.indices  # error: no field `indices`
    v = t.shape[n]  # error: must be a constant
    A.n = 1  # error: assignment to an attribute
    if n > 0:
        v = a
    else:
        v = 1
    n = v  # error: may be an array of int32 or int
    if n > 0:
        row = a[1:]
    return row[0]  # error: may be unset


def shapes_of(self, n):
    return n


def sharing(a, n):
    b = np.zeros(n, np.int32)
    move(b[1:], b[:1])  # error: one of them is written
    xs = [1]
    for x in xs:
        xs.append(x)  # error: that a `for` runs over
    xs.extend(xs)  # error: by itself
    xs.extend(n)  # error: takes a list or an array
    if n > 2:
        return b, b[1:]  # error: may share their items
    if n > 1:
        return b  # error: depending on the path
    if n > 0:
        return a  # error: depending on the path
    return 0  # error: is int here


def move(to, source):
    to[0] = source[0]


def circular(n):
    for k in range(n):
        if k > 0:
            y = x + 1  # error: may be unset
        x = y


def fresh(n):
    return np.empty(n)[0]


def pair(n):
    return n, [n]


@njit("i4(i8[:])")  # error: exactly one signature
def signed(a):
    return a[0]


@numba.jit
def compiled(x):
    x[1:] += x[:-1]  # error: where its arrays overlap
    numba.typed.List.empty_list(1)  # error: one type of numbers
    lo, hi = x.span()  # error: `.span` is not supported
    for k in range(lo, hi):
        x[k + 1] = 0
    move(x, np.zeros(1))  # error: Numba cannot call `move`


@numba.jit(parallel=True)  # error: the order in which floats round
def threads(x):
    return x[0] + x[1]


@spec
def programs(a: NDArray[np.int32], u: NDArray[np.uint64], x: NDArray[np.float64], use: NDArray[np.bool_],
             t: Matrix[np.int32], n: int) -> None:
    a1 = a.copy()
    u1 = u.copy()
    x1 = x.copy()
    numbers(a1, u1, x, use, n)
    rounding(x, n)
    shapes(a, t, record(n=n, f=shapes_of), n)
    sharing(a, n)
    circular(n)
    signed(a)
    compiled(x1)
    threads(x)
    move(a, u)  # error: pass it a copy
    move(source=a)  # error: `to` is missing
    pair(n, n=n)  # error: given `n` twice
    ensures(True)


@spec(ints="wrapping")  # error: the plain string "unbounded"
def formulas(a: NDArray[np.int32], t: Matrix[np.int32], n: int,
             c: NDArray[np.complex128],  # error: this type is not supported
             d: np.ndarray) -> None:  # error: this type is not supported
    requires(len(a[1:]) > 0)  # error: no slices or rows
    requires(len(t[0]) > 0)  # error: no slices or rows
    requires(a.sum() > 0)  # error: in a program only
    requires(len(a + a) > 0)  # error: no operations on whole arrays
    requires((a[0], n)[1] > 0)  # error: its value is not used
    A = record(first=a[0])  # error: a single run must be given it
    x = [fresh(i) for i in range(n)]  # error: reach `np.empty`
    y = [pair(i) for i in range(n)]  # error: return a tuple
    p, q, r = pair(n)  # error: a tuple of 2 to 3 targets
    ensures(True)
