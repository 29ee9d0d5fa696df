"""Kernels as they are lowered: puretest.LowerResizes turns the calls of resize and resize_from into commands."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, csr, sorted_sv, sv_get


def resize(a: list[int], n: int, pad: int) -> None:
    a[0] = pad


def resize_from(a: list[int], source: list[int], n: int, pad: int) -> None:
    a[0] = pad


def slots_of(starts: list[int], buckets: list[int]) -> list[int]:
    cursor = [0] * max(len(starts) - 1, 0)
    resize_from(cursor, starts, max(len(starts) - 1, 0), 0)
    slots = [0] * 0
    count = 0
    for k in range(len(buckets)):
        b = buckets[k]
        resize(slots, count + 1, cursor[b])
        count += 1
        cursor[b] += 1
    return slots


@spec
def slots_correct(ptr: list[int], key: list[int], m: int) -> None:
    requires(m >= 0 and len(ptr) == m + 1 and bounded(key, 0, len(key), m))
    slot = slots_of(ptr, key)
    ensures(len(slot) == len(key))
    ensures(all(slot[k] == ptr[key[k]] + sum(1 for h in range(k) if key[h] == key[k]) for k in range(len(key))))


def sparsify(x: list[int], outlet: list[int]) -> list[int]:
    where = [0] * 0
    n = 0
    values = [0] * 0
    m = 0
    for i in range(len(x)):
        v = x[i]
        if v != 0:
            resize(where, n + 1, i)
            n += 1
            resize(values, m + 1, v)
            m += 1
    ind = [0] * n
    for k in range(n):
        assert -2147483648 <= where[k] <= 2147483647
        ind[k] = where[k]
    val = [0] * m
    resize_from(val, values, m, 0)
    resize_from(outlet, val, len(val), 0)
    return ind


@spec
def sparsify_correct(x: list[int], hidden: list[int]) -> None:
    requires(len(x) < 2147483648)
    val = hidden.copy()
    ind = sparsify(x, val)
    y = [sv_get(ind, val, 0, len(ind), i) for i in range(len(x))]
    ensures(sorted_sv(ind, 0, len(ind), len(x)) and len(val) == len(ind))
    ensures(all(val[k] != 0 for k in range(len(val))))
    ensures(all(y[i] == x[i] for i in range(len(x))))


def positives(x: list[int]) -> list[int]:
    out = [0] * 0
    for i in range(len(x)):
        if x[i] > 0:
            resize(out, len(out) + 1, x[i])
    return out


@spec
def no_cell_counts(x: list[int]) -> None:
    out = positives(x)
    ensures(len(out) == sum(1 for i in range(len(x)) if x[i] > 0))
    ensures(all(out[k] > 0 for k in range(len(out))))
    ensures(sum(out[k] for k in range(len(out))) == sum(x[i] for i in range(len(x)) if x[i] > 0))


def support(x: list[int]) -> list[int]:
    out = [0] * len(x)
    n = 0
    for i in range(len(x)):
        if x[i] != 0:
            out[n] = i
            n += 1
    resize(out, min(n, len(out)), 0)
    return out


@spec
def trimming(x: list[int]) -> None:
    out = support(x)
    ensures(sorted_sv(out, 0, len(out), len(x)))
    ensures(all(x[out[k]] != 0 for k in range(len(out))))


def compress(a: list[int], m: int, n: int, ind_out: list[int], val_out: list[int]) -> list[int]:
    ptr = [0] * 1
    rows = 1
    ind = [0] * 0
    p = 0
    val = [0] * 0
    q = 0
    for i in range(m):
        for j in range(n):
            if a[i * n + j] != 0:
                resize(ind, p + 1, j)
                p += 1
                resize(val, q + 1, a[i * n + j])
                q += 1
        resize(ptr, rows + 1, p)
        rows += 1
    resize_from(ind_out, ind, len(ind), 0)
    resize_from(val_out, val, len(val), 0)
    return ptr


@spec
def nested(a: list[int], m: int, n: int, hidden: list[int]) -> None:
    requires(m >= 0 and n >= 0 and len(a) == m * n)
    ind = hidden.copy()
    val = hidden.copy()
    ptr = compress(a, m, n, ind, val)
    y = [[sv_get(ind, val, ptr[i], ptr[i + 1], j) for j in range(n)] for i in range(m)]
    ensures(csr(ptr, ind, m, n) and len(val) == len(ind) and ptr[m] == len(ind))
    ensures(all(y[i][j] == a[i * n + j] for i in range(m) for j in range(n)))


def hadamard(ai: list[int], av: list[int], bi: list[int], bv: list[int], val_out: list[int]) -> list[int]:
    ind = [0] * 0
    n = 0
    val = [0] * 0
    m = 0
    p = 0
    q = 0
    while p < len(ai) and q < len(bi):
        if ai[p] < bi[q]:
            p += 1
        elif ai[p] > bi[q]:
            q += 1
        else:
            resize(ind, n + 1, ai[p])
            n += 1
            resize(val, m + 1, av[p] * bv[q])
            m += 1
            p += 1
            q += 1
    resize_from(val_out, val, len(val), 0)
    return ind


@spec
def merging(ai: list[int], av: list[int], bi: list[int], bv: list[int], n: int, hidden: list[int]) -> None:
    requires(sorted_sv(ai, 0, len(ai), n) and sorted_sv(bi, 0, len(bi), n) and len(av) == len(ai) and len(bv) == len(bi))
    val = hidden.copy()
    ind = hadamard(ai, av, bi, bv, val)
    x = [sv_get(ai, av, 0, len(ai), i) for i in range(n)]
    y = [sv_get(bi, bv, 0, len(bi), i) for i in range(n)]
    z = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(sorted_sv(ind, 0, len(ind), n) and len(val) == len(ind))
    ensures(all(z[i] == x[i] * y[i] for i in range(n)))


def push_if_large(out: list[int], v: int, least: int) -> None:
    count = len(out)
    if v >= least:
        resize(out, count + 1, v)
        count += 1


def large(x: list[int], least: int) -> list[int]:
    out = [0] * 0
    for i in range(len(x)):
        push_if_large(out, x[i], least)
    return out


@spec
def in_a_callee(x: list[int], least: int) -> None:
    out = large(x, least)
    ensures(len(out) <= len(x) and all(out[k] >= least for k in range(len(out))))
    ensures(sum(out[k] for k in range(len(out))) == sum(x[i] for i in range(len(x)) if x[i] >= least))


def row_of(ptr: list[int], val: list[int], i: int, total_out: list[int]) -> list[int]:
    row = [0] * 0
    n = 0
    total = 0
    for p in range(ptr[i], ptr[i + 1]):
        resize(row, n + 1, val[p])
        n += 1
        total += val[p]
    resize(total_out, 1, 0)
    total_out[0] = total
    return row


def weigh(ptr: list[int], val: list[int], m: int) -> list[int]:
    out = [0] * m
    for i in range(m):
        total = [0] * 0
        row = row_of(ptr, val, i, total)
        out[i] = len(row) * total[0]
    return out


@spec
def tuple_in_a_loop(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    out = weigh(ptr, val, m)
    ensures(len(out) == m)
    ensures(all(out[i] == (ptr[i + 1] - ptr[i]) * sum(val[p] for p in range(ptr[i], ptr[i + 1])) for i in range(m)))


def pack(x: list[int], count_out: list[int]) -> list[int]:
    out = [0] * len(x)
    n = 0
    for i in range(len(x)):
        if x[i] != 0:
            out[n] = i
            n += 1
    resize(count_out, 1, 0)
    count_out[0] = n
    return out


@spec
def number_in_a_tuple(x: list[int], hidden: list[int]) -> None:
    count = hidden.copy()
    out = pack(x, count)
    ensures(len(count) == 1 and sorted_sv(out, 0, count[0], len(x)))
    ensures(all(x[out[k]] != 0 for k in range(count[0])))
