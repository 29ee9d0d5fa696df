"""Specs of functions that write or return lists, each followed by specs that use it as their lemma."""

from lgtm import ensures, invariant, requires, same, spec
from lgtm.formats import csr, csr_get, sv, sv_get


def scale(x: list[int], factor: int, out: list[int]) -> None:
    for k in range(len(x)):
        out[k] = factor * x[k]


@spec
def lemma_scale(x: list[int], factor: int, buf: list[int]) -> None:
    requires(len(buf) == len(x))
    out = buf.copy()
    scale(x, factor, out)
    ensures(all(out[k] == factor * x[k] for k in range(len(x))))


def six_times(x: list[int]) -> list[int]:
    twice = [0] * len(x)
    result = [1] * len(x)
    scale(x, 2, twice)
    scale(twice, 3, result)
    del twice
    return result


@spec
def on_scratch_lists(x: list[int]) -> None:
    y = six_times(x)
    ensures(len(y) == len(x) and all(y[k] == 6 * x[k] for k in range(len(x))))


def scale_but_first(x: list[int], out: list[int]) -> None:
    x[0] = 0
    scale(x, 5, out)


@spec
def on_a_changed_list(x: list[int], buf: list[int]) -> None:
    requires(len(x) > 0 and len(buf) == len(x))
    work = x.copy()
    out = buf.copy()
    scale_but_first(work, out)
    ensures(out[0] == 0 and all(out[k] == 5 * x[k] for k in range(1, len(x))))


def total(a: list[int]) -> int:
    s = 0
    for k in range(len(a)):
        s += a[k]
    return s


@spec
def lemma_total(a: list[int], n: int) -> None:
    requires(len(a) == n)
    s = total(a)
    ensures(s == sum(a[k] for k in range(n)))


def total_of_ones(size: int) -> int:
    ones = [1] * (size + 1)
    return total(ones)


@spec
def reading_a_scratch_list(size: int) -> None:
    requires(size >= 0)
    s = total_of_ones(size)
    ensures(s == size + 1)


def filled(x: float, n: int) -> list[float]:
    return [x] * n


@spec
def lemma_filled(x: float, n: int) -> None:
    requires(n >= 0 and x == x)
    a = filled(x, n)
    ensures(len(a) == n and all(a[k] == x for k in range(n)))


def framed(edge: float, inside: float, n: int) -> list[float]:
    a = filled(inside, n + 2)
    a[0] = edge
    return a


@spec
def on_a_returned_list(edge: float, inside: float, n: int) -> None:
    requires(n >= 0 and edge == edge and inside == inside)
    a = framed(edge, inside, n)
    ensures(len(a) == n + 2 and a[0] == edge and a[1] == inside)


def swap_first(a: list[int], b: list[int]) -> bool:
    a[0], b[0] = b[0], a[0]
    return a[0] == b[0]


@spec
def lemma_swap_first(a0: list[int], b0: list[int]) -> None:
    requires(len(a0) > 0 and len(b0) > 0)
    b = b0.copy()
    a = a0.copy()
    equal = swap_first(a, b)
    ensures(a[0] == b0[0] and b[0] == a0[0] and equal == (a0[0] == b0[0]))


def swap_back(a: list[int]) -> int:
    b = [7] * 1
    swap_first(a, b)
    if swap_first(b, a):
        return 1
    return 0


@spec
def with_a_result_and_two_outputs(a0: list[int]) -> None:
    requires(len(a0) > 0)
    a = a0.copy()
    r = swap_back(a)
    ensures(a[0] == a0[0] and r == int(a0[0] == 7))


def add_sparse(ind: list[int], val: list[int], lo: int, hi: int, y: list[int]) -> None:
    for k in range(lo, hi):
        y[ind[k]] += val[k]


@spec
def lemma_add_sparse(ind: list[int], val: list[int], lo: int, hi: int, y0: list[int]) -> None:
    requires(sv(ind, lo, hi, len(y0)) and len(val) == len(ind))
    y = y0.copy()
    add_sparse(ind, val, lo, hi, y)
    x = [sv_get(ind, val, lo, hi, j) for j in range(len(y0))]
    ensures(all(y[j] == y0[j] + x[j] for j in range(len(y0))))


def column_sums(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> list[int]:
    y = [0] * n
    for i in range(m):
        add_sparse(ind, val, ptr[i], ptr[i + 1], y)
    return y


@spec
def with_a_family_in_a_loop(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(n >= 0 and csr(ptr, ind, m, n) and len(val) == len(ind))
    y = column_sums(ptr, ind, val, m, n)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == n and all(y[j] == sum(a[i][j] for i in range(m)) for j in range(n)))


@spec
def in_a_later_stage(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(n >= 0 and csr(ptr, ind, m, n) and len(val) == len(ind))
    scaled = six_times(val)
    y = column_sums(ptr, ind, scaled, m, n)
    a = [[csr_get(ptr, ind, scaled, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == n and all(y[j] == sum(a[i][j] for i in range(m)) for j in range(n)))


def prefix_sum(x: list[int], out: list[int]) -> None:
    out[0] = 0
    for k in range(len(x)):
        out[k + 1] = out[k] + x[k]


@spec
def lemma_prefix_sum(x: list[int], buf: list[int]) -> None:
    requires(len(buf) == len(x) + 1)
    out = buf.copy()
    prefix_sum(x, out)
    invariant(prefix_sum, 1, lambda out, k: all(out[i] == sum(x[h] for h in range(i)) for i in range(k + 1)))
    ensures(all(out[i] == sum(x[k] for k in range(i)) for i in range(len(x) + 1)))


def split_costs(upper: list[int], lower: list[int]) -> list[int]:
    m = len(upper)
    upper_sums = [0] * (m + 1)
    lower_sums = [0] * (m + 1)
    prefix_sum(upper, upper_sums)
    prefix_sum(lower, lower_sums)
    cost = [0] * (m + 1)
    for cut in range(m + 1):
        cost[cut] = upper_sums[cut] + lower_sums[m] - lower_sums[cut]
    return cost


@spec
def twice_before_a_loop(upper: list[int], lower: list[int], m: int) -> None:
    requires(len(upper) == m and len(lower) == m)
    cost = split_costs(upper, lower)
    ensures(len(cost) == m + 1)
    ensures(all(
        cost[cut] == sum(upper[i] for i in range(cut)) + sum(lower[i] for i in range(cut, m))
        for cut in range(m + 1)
    ))


def check_sorted(a: list[int], b: list[int]) -> None:
    assert a[0] <= b[1]


@spec
def lemma_check_sorted(a: list[int]) -> None:
    requires(len(a) > 1 and a[0] <= a[1])
    check_sorted(a, a)
    ensures(True)


def checked() -> int:
    w = [3] * 2
    check_sorted(w, w)
    return w[1]


@spec
def leaving_nothing_of_one_list_twice() -> None:
    r = checked()
    ensures(r == 3)


def item(a: list[float], i: int) -> float:
    return a[i]


def take(a: list[float], at: int, negate: bool, out: list[float]) -> list[int]:
    out[0] = -a[at] if negate else a[at]
    return [at] * 1


@spec
def lemma_take(a: list[float], at: int, negate: bool, buf: list[float]) -> None:
    requires(0 <= at < len(a) and len(buf) == 1)
    idle = a.copy()
    x = [item(a, i) for i in range(len(a))]
    out = buf.copy()
    where = take(a, at, negate, out)
    ensures(len(where) == 1 and where[0] == at and len(idle) == len(a))
    ensures(same(out[0], -x[at] if negate else x[at]))


def take_last(a: list[float], negate: bool) -> float:
    out = [0.0] * 1
    where = take(a, len(a) - 1, negate, out)
    assert where[0] == len(a) - 1
    return out[0]


@spec
def with_floats_and_a_family_before_the_call(a: list[float], negate: bool) -> None:
    requires(len(a) > 0)
    r = take_last(a, negate)
    x = [item(a, i) for i in range(len(a))]
    ensures(same(r, -x[len(a) - 1] if negate else x[len(a) - 1]))
