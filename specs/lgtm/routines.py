"""The programs that stand for NumPy's functions in a kernel, and what each computes.

lgtm specialises them like any other function. It picks `dtype` as NumPy does, and passes a matrix flat.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lgtm import ensures, requires, spec

Array = NDArray[Any]


def arange(lo: Any, hi: Any, dtype: Any) -> Array:
    out: Array = np.zeros(max(int(hi) - int(lo), 0), dtype)
    for k in range(len(out)):
        out[k] = int(lo) + k
    return out


def total(a: Array, dtype: Any) -> Any:
    s = dtype(0)
    for k in range(len(a)):
        s += a[k]
    return s


def mean(a: Array, dtype: Any) -> Any:
    return total(a, dtype) / len(a)


def take(a: Array, index: Array) -> Array:
    out = np.zeros(len(index), a.dtype)
    for k in range(len(index)):
        out[k] = a[index[k]]
    return out


def compress(a: Array, mask: Array) -> Array:
    if len(mask) != len(a):
        raise IndexError("the mask has another length")
    out = np.zeros(len(a), a.dtype)
    n = 0
    for k in range(len(a)):
        if mask[k]:
            out[n] = a[k]
            n += 1
    return out[:n]


def cumsum(a: Array, dtype: Any) -> Array:
    out: Array = np.zeros(len(a), dtype)
    s = dtype(0)
    for k in range(len(a)):
        s += a[k]
        out[k] = s
    return out


def greatest(a: Array) -> Any:
    best = a[0]
    for k in range(1, len(a)):
        if a[k] > best or a.dtype == np.float64 and a[k] != a[k]:  # a NaN wins
            best = a[k]
    return best


def least(a: Array) -> Any:
    best = a[0]
    for k in range(1, len(a)):
        if a[k] < best or a.dtype == np.float64 and a[k] != a[k]:
            best = a[k]
    return best


def diff(a: Array) -> Array:
    out = np.zeros(max(len(a) - 1, 0), a.dtype)
    for k in range(len(a) - 1):
        out[k] = a[k + 1] - a[k]
    return out


def absolute(a: Array) -> Array:
    out = np.zeros(len(a), a.dtype)
    for k in range(len(a)):
        out[k] = abs(a[k])
    return out


def bincount(a: Array, minlength: Any) -> Array:
    if minlength < 0:
        raise ValueError("minlength is negative")
    n = int(minlength)
    for k in range(len(a)):
        n = max(n, int(a[k]) + 1)
    counts = np.zeros(n, np.int64)
    for k in range(len(a)):
        counts[a[k]] += 1  # to lgtm, a negative index is a failure
    return counts


def check_sorted(a: Array) -> None:
    if a.dtype == np.float64 and len(a) > 0 and a[0] != a[0]:
        raise ValueError("a NaN has no place in the order")
    for k in range(len(a) - 1):
        if not a[k] <= a[k + 1]:
            raise ValueError("the array is not sorted")


def search_left(a: Array, key: Any) -> Any:
    check_sorted(a)
    for k in range(len(a)):
        if a[k] >= key:
            return np.int64(k)
    return np.int64(len(a))


def search_right(a: Array, key: Any) -> Any:
    check_sorted(a)
    for k in range(len(a)):
        if a[k] > key:
            return np.int64(k)
    return np.int64(len(a))


@spec
def arange_counts(lo: int, hi: int) -> None:
    requires(-2**31 <= lo <= hi < 2**31)
    out = arange(lo, hi, np.int32)
    floats = arange(lo, hi, np.float64)
    ensures(len(out) == hi - lo and all(out[k] == lo + k for k in range(hi - lo)))
    ensures(len(floats) == hi - lo)


@spec(floats="exact", ints="unbounded")
def total_adds(a: NDArray[np.int32], x: NDArray[np.float64]) -> None:
    s = total(a, np.int64)
    t = total(x, np.float64)
    ensures(s == sum(a[k] for k in range(len(a))))
    ensures(t == sum(x[k] for k in range(len(x))))


@spec(floats="exact")
def mean_divides_the_sum(a: NDArray[np.int32], x: NDArray[np.float64]) -> None:
    requires(len(a) > 0 and len(x) > 0)
    s = mean(a, np.float64)
    t = mean(x, np.float64)
    ensures(s == sum(float(a[k]) for k in range(len(a))) / len(a))
    ensures(t == sum(x[k] for k in range(len(x))) / len(x))


@spec
def take_follows_the_index(a: NDArray[np.int32], index: NDArray[np.int64]) -> None:
    requires(all(0 <= index[k] < len(a) for k in range(len(index))))
    s = take(a, index)
    ensures(len(s) == len(index) and all(s[k] == a[index[k]] for k in range(len(index))))


@spec
def compress_keeps_the_marked(a: NDArray[np.int32], mask: NDArray[np.bool_]) -> None:
    requires(len(mask) == len(a))
    s = compress(a, mask)
    ensures(len(s) == sum(1 for k in range(len(a)) if mask[k]))
    ensures(sum(s[k] for k in range(len(s))) == sum(a[k] for k in range(len(a)) if mask[k]))


@spec(floats="exact", ints="unbounded")
def cumsum_adds_prefixes(a: NDArray[np.int32], x: NDArray[np.float64]) -> None:
    s = cumsum(a, np.int64)
    t = cumsum(x, np.float64)
    ensures(len(s) == len(a) and all(s[k] == sum(a[h] for h in range(k + 1)) for k in range(len(a))))
    ensures(len(t) == len(x) and all(t[k] == sum(x[h] for h in range(k + 1)) for k in range(len(x))))


@spec(floats="exact")
def greatest_is_an_item_above_all(a: NDArray[np.int32], x: NDArray[np.float64]) -> None:
    requires(len(a) > 0 and len(x) > 0)
    s = greatest(a)
    t = greatest(x)
    ensures(all(a[k] <= s for k in range(len(a))) and any(a[k] == s for k in range(len(a))))
    ensures(all(x[k] <= t for k in range(len(x))) and any(x[k] == t for k in range(len(x))))


@spec(floats="exact")
def least_is_an_item_below_all(a: NDArray[np.int32], x: NDArray[np.float64]) -> None:
    requires(len(a) > 0 and len(x) > 0)
    s = least(a)
    t = least(x)
    ensures(all(s <= a[k] for k in range(len(a))) and any(a[k] == s for k in range(len(a))))
    ensures(all(t <= x[k] for k in range(len(x))) and any(x[k] == t for k in range(len(x))))


@spec(floats="exact", ints="unbounded")
def diff_subtracts_neighbours(a: NDArray[np.int32], x: NDArray[np.float64]) -> None:
    s = diff(a)
    t = diff(x)
    ensures(len(s) == max(len(a) - 1, 0) and all(s[k] == a[k + 1] - a[k] for k in range(len(s))))
    ensures(len(t) == max(len(x) - 1, 0) and all(t[k] == x[k + 1] - x[k] for k in range(len(t))))


@spec(floats="exact")
def absolute_drops_signs(a: NDArray[np.int32], x: NDArray[np.float64]) -> None:
    requires(all(a[k] > -2**31 for k in range(len(a))))
    s = absolute(a)
    t = absolute(x)
    ensures(len(s) == len(a) and all(s[k] == abs(a[k]) for k in range(len(a))))
    ensures(len(t) == len(x) and all(t[k] == abs(x[k]) for k in range(len(x))))


@spec(ints="unbounded")
def bincount_counts(a: NDArray[np.int32], n: int) -> None:
    requires(n >= 0 and all(0 <= a[k] < n for k in range(len(a))))
    counts = bincount(a, n)
    ensures(len(counts) == n)
    ensures(all(counts[j] == sum(1 for k in range(len(a)) if a[k] == j) for j in range(n)))


@spec(floats="exact")
def search_left_finds_the_first_place(a: NDArray[np.int32], i: int, x: NDArray[np.float64], v: float) -> None:
    requires(all(a[k] <= a[k + 1] for k in range(len(a) - 1)))
    requires(all(x[k] <= x[k + 1] for k in range(len(x) - 1)))
    s = search_left(a, i)
    t = search_left(x, v)
    ensures(0 <= s <= len(a) and all(a[k] < i for k in range(s)) and (s == len(a) or i <= a[s]))
    ensures(0 <= t <= len(x) and all(x[k] < v for k in range(t)) and (t == len(x) or v <= x[t]))


@spec(floats="exact")
def search_right_finds_the_last_place(a: NDArray[np.int32], i: int, x: NDArray[np.float64], v: float) -> None:
    requires(all(a[k] <= a[k + 1] for k in range(len(a) - 1)))
    requires(all(x[k] <= x[k + 1] for k in range(len(x) - 1)))
    s = search_right(a, i)
    t = search_right(x, v)
    ensures(0 <= s <= len(a) and all(a[k] <= i for k in range(s)) and (s == len(a) or i < a[s]))
    ensures(0 <= t <= len(x) and all(x[k] <= v for k in range(t)) and (t == len(x) or v < x[t]))
