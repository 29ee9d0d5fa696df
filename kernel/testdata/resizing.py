"""Kernels as they are lowered: puretest.LowerResizes turns each call of a resize function into a command."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, csr, csr_get, sorted_csr, sorted_sv, sv_get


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


def union(ai: list[int], av: list[int], bi: list[int], bv: list[int], val_out: list[int]) -> list[int]:
    ind = [0] * 0
    n = 0
    val = [0] * 0
    m = 0
    p = 0
    q = 0
    while p < len(ai) and q < len(bi):
        if ai[p] < bi[q]:
            resize(ind, n + 1, ai[p])
            n += 1
            resize(val, m + 1, av[p])
            m += 1
            p += 1
        elif ai[p] > bi[q]:
            resize(ind, n + 1, bi[q])
            n += 1
            resize(val, m + 1, bv[q])
            m += 1
            q += 1
        else:
            resize(ind, n + 1, ai[p])
            n += 1
            resize(val, m + 1, av[p] + bv[q])
            m += 1
            p += 1
            q += 1
    while p < len(ai):
        resize(ind, n + 1, ai[p])
        n += 1
        resize(val, m + 1, av[p])
        m += 1
        p += 1
    while q < len(bi):
        resize(ind, n + 1, bi[q])
        n += 1
        resize(val, m + 1, bv[q])
        m += 1
        q += 1
    resize_from(val_out, val, len(val), 0)
    return ind


@spec
def uniting(ai: list[int], av: list[int], bi: list[int], bv: list[int], n: int, hidden: list[int]) -> None:
    requires(sorted_sv(ai, 0, len(ai), n) and sorted_sv(bi, 0, len(bi), n) and len(av) == len(ai) and len(bv) == len(bi))
    val = hidden.copy()
    ind = union(ai, av, bi, bv, val)
    x = [sv_get(ai, av, 0, len(ai), i) for i in range(n)]
    y = [sv_get(bi, bv, 0, len(bi), i) for i in range(n)]
    z = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(sorted_sv(ind, 0, len(ind), n) and len(val) == len(ind))
    ensures(all(z[i] == x[i] + y[i] for i in range(n)))


def prune(ap: list[int], ai: list[int], av: list[int], m: int, ind_out: list[int], val_out: list[int]) -> list[int]:
    ptr = [0] * (m + 1)
    ind = [0] * 0
    p = 0
    val = [0] * 0
    q = 0
    for i in range(m):
        for k in range(ap[i], ap[i + 1]):
            if av[k] != 0:
                resize(ind, p + 1, ai[k])
                p += 1
                resize(val, q + 1, av[k])
                q += 1
        ptr[i + 1] = p
    resize_from(ind_out, ind, len(ind), 0)
    resize_from(val_out, val, len(val), 0)
    return ptr


@spec
def pruning(ap: list[int], ai: list[int], av: list[int], m: int, n: int, hidden: list[int]) -> None:
    requires(sorted_csr(ap, ai, m, n) and len(av) == len(ai))
    ind = hidden.copy()
    val = hidden.copy()
    ptr = prune(ap, ai, av, m, ind, val)
    x = [[csr_get(ap, ai, av, i, j) for j in range(n)] for i in range(m)]
    y = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    ensures(all(y[i][j] == x[i][j] for i in range(m) for j in range(n)))


def prune_into_buffers(ap: list[int], ai: list[int], av: list[int], m: int, ind_out: list[int], val_out: list[int]) -> list[int]:
    ptr = [0] * (m + 1)
    ind = [0] * len(ai)
    val = [0] * len(ai)
    p = 0
    for i in range(m):
        for k in range(ap[i], ap[i + 1]):
            if av[k] != 0:
                ind[p] = ai[k]
                val[p] = av[k]
                p += 1
        ptr[i + 1] = p
    resize(ind, min(p, len(ind)), 0)
    resize(val, min(p, len(val)), 0)
    resize_from(ind_out, ind, len(ind), 0)
    resize_from(val_out, val, len(val), 0)
    return ptr


@spec
def trimming_rows(ap: list[int], ai: list[int], av: list[int], m: int, n: int, hidden: list[int]) -> None:
    requires(sorted_csr(ap, ai, m, n) and len(av) == len(ai))
    ind = hidden.copy()
    val = hidden.copy()
    ptr = prune_into_buffers(ap, ai, av, m, ind, val)
    x = [[csr_get(ap, ai, av, i, j) for j in range(n)] for i in range(m)]
    y = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    ensures(all(y[i][j] == x[i][j] for i in range(m) for j in range(n)))


def split(x: list[int], other: list[int]) -> list[int]:
    pos = [0] * 0
    n = 0
    neg = [0] * 0
    m = 0
    for i in range(len(x)):
        if x[i] > 0:
            resize(pos, n + 1, x[i])
            n += 1
        if x[i] < 0:
            resize(neg, m + 1, x[i])
            m += 1
        if x[i] == 0:
            assert n + m <= i
    resize_from(other, neg, len(neg), 0)
    return pos


@spec
def splitting(x: list[int], hidden: list[int]) -> None:
    neg = hidden.copy()
    pos = split(x, neg)
    ensures(len(pos) + len(neg) <= len(x))
    ensures(all(pos[k] > 0 for k in range(len(pos))) and all(neg[k] < 0 for k in range(len(neg))))


def count_signs(x: list[int], times: int) -> int:
    total = 0
    for t in range(times):
        neg = [0] * 0
        pos = split(x, neg)
        total += len(pos) + len(neg)
    return total


@spec
def by_a_lemma(x: list[int], times: int) -> None:
    requires(times == 2)
    r = count_signs(x, times)
    ensures(r <= 2 * len(x))


def first_sign(x: list[int]) -> int:
    neg = [0] * 0
    pos = split(x, neg)
    if len(neg) > 0:
        return neg[0]
    return -len(pos)


@spec
def by_a_lemma_once(x: list[int]) -> None:
    r = first_sign(x)
    ensures(r <= 0)


def unique(x: list[int]) -> list[int]:
    out = [0] * 0
    n = 0
    for i in range(len(x)):
        if n == 0 or out[n - 1] != x[i]:
            resize(out, n + 1, x[i])
            n += 1
    return out


@spec
def without_repeats(x: list[int], top: int) -> None:
    requires(bounded(x, 0, len(x), top) and all(x[i] <= x[j] for i in range(len(x)) for j in range(i + 1, len(x))))
    out = unique(x)
    ensures(sorted_sv(out, 0, len(out), top))


def expand(ptr: list[int], m: int) -> list[int]:
    row = [0] * 0
    n = 0
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            resize(row, n + 1, i)
            n += 1
    return row


@spec
def expanding(ptr: list[int], ind: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n))
    row = expand(ptr, m)
    ensures(len(row) == ptr[m] - ptr[0])
    ensures(all(row[k - ptr[0]] == i for i in range(m) for k in range(ptr[i], ptr[i + 1])))


def prefix(x: list[int]) -> list[int]:
    out = [0] * 1
    n = 1
    for i in range(len(x)):
        resize(out, n + 1, out[n - 1] + x[i])
        n += 1
    return out


@spec
def prefixes(x: list[int]) -> None:
    out = prefix(x)
    ensures(len(out) == len(x) + 1 and all(out[i] == sum(x[k] for k in range(i)) for i in range(len(out))))


def extend(a: list[int], b: list[int]) -> None:
    n = len(a)
    i = 0
    while i < len(b):
        resize(a, n + 1, b[i])
        n += 1
        i += 1


@spec
def extending(a: list[int], b: list[int]) -> None:
    out = a.copy()
    extend(out, b)
    ensures(len(out) == len(a) + len(b))
    ensures(all(out[i] == a[i] for i in range(len(a))) and all(out[len(a) + i] == b[i] for i in range(len(b))))


def resize_floats(a: list[float], n: int, pad: float) -> None:
    a[0] = pad


def positive_floats(x: list[float]) -> list[float]:
    out = [0.0] * 0
    n = 0
    for i in range(len(x)):
        if x[i] > 0.0:
            resize_floats(out, n + 1, x[i])
            n += 1
    return out


@spec
def of_doubles(x: list[float]) -> None:
    out = positive_floats(x)
    ensures(all(out[k] > 0.0 for k in range(len(out))))


@spec(floats="exact")
def of_rationals(x: list[float]) -> None:
    out = positive_floats(x)
    ensures(sum(out[k] for k in range(len(out))) == sum(x[i] for i in range(len(x)) if x[i] > 0.0))


def nearly_twins(x: list[int], other: list[int]) -> list[int]:
    every = [0] * 0
    n = 0
    most = [0] * 0
    m = 0
    for i in range(len(x)):
        resize(every, n + 1, 1)
        n += 1
        if x[i] * x[i] != 1522756:
            resize(most, m + 1, 2)
            m += 1
    resize_from(other, most, len(most), 0)
    return every


@spec
def lengths_that_only_the_samples_share(x: list[int], hidden: list[int]) -> None:
    most = hidden.copy()
    every = nearly_twins(x, most)
    ensures(len(most) <= len(every) == len(x))
