"""Each marked function gives that JSON, or fails with that message. CPython fails too, unless the mark is `stricter`."""

import numpy as np

INDEX = np.int32
LARGEST = np.iinfo(INDEX).max
SHAPE = (2, 3)


def ints(dtype=np.int64):
    return np.array([3, 1, 4, 1, 5], dtype=dtype)


def table():
    t = np.zeros(SHAPE, INDEX)
    for i in range(t.shape[0]):
        for j in range(t.shape[1]):
            t[i, j] = 10 * i + j
    return t


def attributes():  # gives [2,3,6,2,2,true,false]
    t = table()
    return t.shape[0], t.shape[-1], t.size, t.ndim, len(t), t.dtype == np.int32, t.dtype == float


def rows():  # gives [[0,1,2],[10,11,12],12,11,[[10,11,12]]]
    t = table()
    return t[0].copy(), t[1, :].copy(), t[-1, -1], t[1][1], t[1:]


def column_past_axis():  # fails index 2 of `t[0, 3]` is within its axis: 3 is not below 3
    t = table()
    return t[0, 3]


def computed_negative_index():  # stricter out of range
    k = -1
    return ints()[k]


def negative_index_of_a_view():  # stricter the index of `v[k]` is in range
    v = ints()[2:]
    k = -1
    return v[k]


def past_a_view():  # fails the index of `v[2]` is in range
    v = ints()[:2]
    return v[2]


def computed_negative_bound():  # stricter no bound of `a[:k]` is negative
    a, k = ints(), -1
    return a[:k]


def slices():  # gives [[1,4],[4,1,5],[3,1,4,1],[1,5],[],[],[3,1,4,1,5],[1]]
    return ints()[1:3], ints()[2:99], ints()[:-1], ints()[-2:], ints()[4:2], ints()[7:], ints()[-9:], ints()[1:][2:3]


def views_write_through():  # gives [3,0,8,2,5]
    a = ints()
    v = a[1:4]
    v *= 2
    v[0] = 0
    return a


def list_slices_copy():  # gives [[3,1,4],[9,4]]
    a = [3, 1, 4]
    b = a[1:]
    b[0] = 9
    return a, b


def overlapping_assignment():  # gives [[3,3,1,4,1],[3,4,5,5,6]]
    a, b = ints(), ints()
    a[1:] = a[:-1]
    b[1:] += b[:-1]
    return a, b


def number_read_before_the_loop():  # gives [0,-2,1,-2,2]
    a = ints()
    a -= a[0]
    return a


def lengths_differ():  # fails have one shape
    a = ints()
    a[:2] = a[:3]


def view_outlives_its_name():  # gives [[1,4],[0,0]]
    a = ints()
    v = a[1:3]
    a = np.zeros(2, int)
    return v, a


def bound_changes_later():  # gives [1,4]
    lo = 1
    v = ints()[lo:lo + 2]
    lo = 3
    return v


def swapped_arrays():  # gives [3,0]
    a, b = np.zeros(1, int), ints()
    for _ in range(3):
        a, b = b, a
    return a[0], b[0]


def shrinking_view():  # gives 14
    v, s = ints(), 0
    while len(v) > 0:
        s += v[0]
        v = v[1:]
    return s


def makers():  # gives [["1.0","1.0"],[7,7],[true],[2,3,4],[[0,0,0],[0,0,0]],[2,2,2,2,2]]
    return (np.ones(2), np.full(2, 7), np.ones(1, dtype=bool), np.arange(2, 5), np.zeros_like(table()),
            np.full_like(ints(), 2))


def negative_sides():  # fails is one that an array can have
    return np.zeros((-1, -1))


def appends():  # gives [[3,4,5],["1.5","2.0","2.5"],3]
    kept, halves = [], []
    for v in ints():
        if v - 1:
            kept.append(v)
            halves.append(v / 2)
    return np.array(kept, np.uint8), halves, len(kept)


def loops():  # gives [[0,3,1,1,2,4],[5,1,4,1,3],[2,1,0],33,[2,5]]
    pairs, back, down, s, mixed = [], [], [], 0, []
    for i, v in enumerate(ints()[:3]):
        pairs.append(i)
        pairs.append(v)
    for v in reversed(ints()):
        back.append(v)
    for k in reversed(range(3)):
        down.append(k)
    for row in table()[1:]:
        s += row.sum()
    for n, (p, q) in enumerate(zip(range(2), ints()[1:]), start=1):
        mixed.append(n * p + q - p + 1 - p)
    return pairs, back, down, s, mixed


def loop_keeps_its_array():  # gives 14
    a, s = ints(), 0
    for v in a:
        a = np.zeros(1, int)
        s += v
    return s


def library():  # gives [[3,4,8,9,14],[-2,3,-3,4],[0,2,0,1,1,1,0],[0,2,1,2,2],14,5,1]
    a = ints(np.int8)
    return np.cumsum(a), np.diff(a), np.bincount(a, minlength=7), np.abs(a - 3), a.sum(), a.max(), np.min(a)


def searches():  # gives [1,3,4,0]
    a = np.array([1, 2, 2, 5])
    return np.searchsorted(a, 2), np.searchsorted(a, 2, side="right"), a.searchsorted(9), np.searchsorted(a, 0.5)


def unsorted():  # stricter no `ValueError` is raised
    return np.searchsorted(ints(), 2)


def maximum_of_nothing():  # fails is in range
    return ints()[:0].max()


def whole_arrays():  # gives [[7,3,9,3,11],["1.5","0.5"],[true,false,true,false,true],[[1,1,1],[1,1,1]]]
    a, t = ints(), table()
    t.fill(1)
    return 2 * a + 1, a[:2] / 2, a > 1, t


def numbers():  # gives [9,12,-2,3,2,"2.5",1]
    a = ints(np.int32)
    return a[0] ** 2, a[0] << 2, -a[0] >> 1, -a[4] & 7, (a[0] > 0) + 1, a[4] / 2, int(bool(a[0]))


def starts_as_an_integer():  # gives "3.5"
    s = 0
    for v in ints()[:2]:
        s += v / 2 + 0.75
    return s


def reused_name():  # gives "1.5"
    x = ints()
    x = x[0]
    x = x / 2
    return x


def weak_integer_keeps_the_type():  # fails `a[2] * 100` fits int8: 400 is not below 128
    a = ints(np.int8)
    return a[2] * 100


def weak_integer_must_fit():  # fails an operand of `a[0] + k` fits uint8
    a, k = ints(np.uint8), -1
    return a[0] + k


def comparison_takes_any_integer():  # gives true
    return ints(np.uint8)[0] < 1000


def mixed_signs_widen():  # gives 600
    return np.uint8(200) * np.int8(3)


def unsigned_difference():  # fails fits uint32: -2 is below 0
    a = ints(np.uint32)
    return a[1] - a[0]


def sum_takes_the_type_of_its_terms():  # fails `s + v` fits int8
    s = 0
    for v in np.full(3, 100, np.int8):
        s += v
    return s


def list_keeps_the_types_of_its_items():  # fails fits int8
    xs = [0] * 1
    put(xs, np.int8(100))
    return xs[0] * 2


def put(xs: list[int], v: int) -> None:
    xs[0] = v


def int_is_unbounded():  # gives 40000
    return int(np.int8(4)) * 10000


def store_must_fit():  # fails the value for `a[0]` fits uint8
    a = ints(np.uint8)
    a[0] = 256


def cast_must_fit():  # stricter fits int8
    return np.int8(ints()[0] * 100)


def least_has_no_opposite():  # fails fits int8
    return -np.int8(-128)


def guarded_overflow():  # gives [false,0]
    x = np.int8(100)
    return x < 50 and x * 2 > 0, x * 2 if x < 50 else 0


def overflow_in_a_guard():  # fails `x + 100` fits int8
    x = np.int8(0)
    while x + 100 < 128:
        x += 1


def scaled(a, by=2, *, out=None):
    if out is None:
        out = np.empty_like(a)
    if a.ndim != 1:
        raise ValueError(a.shape[1])
    out[:] = a * by
    return out


def defaults_and_keywords():  # gives [[6,2],[9,3],9]
    given = np.zeros(2, int)
    same = scaled(out=given, by=3, a=ints()[:2])
    return scaled(ints()[:2]), given, same[0]


def cut(n):
    a, b = ints(), ints() * 2
    return a[:n], b[:n], len(a), a[n]


def tuples():  # gives [[3,1],[6,2],5,4,2,1]
    a, b, n, after = cut(2)
    pair = (1, 2)
    pair = (pair[1], pair[0])
    p, q = pair
    return a, b, n, after, p, q


def raises():  # fails no `IndexError` is raised
    if ints()[0] > 0:
        raise IndexError("too large")
    return 0


def fresh_in_a_loop():  # gives 12
    s = 0
    for k in range(3):
        s += scaled(ints()[:2], k).sum()
    return s


def limits():  # gives [2147483647,0,"2.220446049250313e-16"]
    return LARGEST, np.iinfo(ints(np.uint8).dtype).min, np.finfo(float).eps


def extremes():  # gives [[3,2,4,2,5],1]
    return np.maximum(ints(), 2), np.minimum(ints()[1], 7)


def strict_zip():  # fails have one length
    for p, q in zip(ints(), ints()[1:], strict=True):
        pass


def loop_keeps_its_start():  # gives [0,1,4,1,5]
    xs = [0]
    for v in ints()[len(xs):]:
        xs.append(v)
    return xs


def gathers():  # gives [[5,3,3],[3,4,5],[],[3,1,4,1,5]]
    a = ints()
    picked = a[np.array([4, 0, 0], np.uint8)]
    a[a > 2].fill(0)
    return picked, a[a > 2], a[a > 9], a


def gather_keeps_the_type():  # stricter fits int8
    return ints(np.int8)[np.arange(2)] * 100


def gather_checks_each_index():  # fails a[index[k]]
    return ints()[ints()]


def mask_has_the_same_length():  # fails IndexError
    return ints()[np.ones(4, np.bool_)]


def extends():  # gives [[7,1,4,7,1,4],["0.5"]]
    xs, ys = [7], []
    xs.extend(ints()[1:3])
    xs.extend(xs.copy())
    xs.extend([])
    ys.extend([0.5])
    return xs, ys


def arange_subtracts_in_the_type_of_its_bounds():  # stricter fits uint8
    return len(np.arange(np.uint8(5), np.uint8(3)))


def arange_steps_in_the_type_of_its_start():  # stricter fits int8
    return np.arange(np.int8(127), np.int16(130))


def arange_of_floats_adds_a_rounded_step():  # stricter the start of a range of floats
    return np.arange(2 ** 53, 2 ** 53 + 3, dtype=np.float64)


def array_of_an_empty_list():  # gives [[],0,3]
    xs = [1][1:]
    return np.cumsum(np.array(xs) + 1), np.array(xs, dtype=np.int64).sum(), np.array([1, 2]).sum()


def strict_zip_of_an_empty_range():  # gives 0
    for p, q in zip(range(5, 3), ints()[:0], strict=True):
        return 1
    return 0
