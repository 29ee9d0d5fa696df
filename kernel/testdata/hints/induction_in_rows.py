"""A fact that takes an induction in each row, and is then used under a sum over the rows."""

from lgtm import ensures, induction, predicate, requires, spec
from lgtm.formats import csr


def row_abs(ptr: list[int], val: list[int], m: int) -> int:
    s = 0
    for i in range(m):
        t = 0
        for p in range(ptr[i], ptr[i + 1]):
            t += val[p]
        s += abs(t)
    return s


@spec
def triangle_inequality(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    s = row_abs(ptr, val, m)
    induction(lambda: all(
        abs(sum(val[p] for p in range(ptr[i], k))) <= sum(abs(val[p]) for p in range(ptr[i], k))
        for i in range(m) for k in range(ptr[i], ptr[i + 1] + 1)))
    ensures(s <= sum(abs(val[p]) for i in range(m) for p in range(ptr[i], ptr[i + 1])))


def squares_of_row_sums(ptr: list[int], val: list[int], m: int) -> int:
    s = 0
    for i in range(m):
        t = 0
        for p in range(ptr[i], ptr[i + 1]):
            t += val[p]
        s += t * t
    return s


@spec
def two_facts_at_once(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and all(val[p] >= 0 for p in range(len(val))))
    s = squares_of_row_sums(ptr, val, m)
    induction(lambda: all(
        sum(val[p] for p in range(ptr[i], k)) >= 0
        and sum(val[p] * val[p] for p in range(ptr[i], k))
        <= sum(val[p] for p in range(ptr[i], k)) * sum(val[p] for p in range(ptr[i], k))
        for i in range(m) for k in range(ptr[i], ptr[i + 1] + 1)))
    ensures(sum(val[p] * val[p] for i in range(m) for p in range(ptr[i], ptr[i + 1])) <= s)


def net_changes(ptr: list[int], val: list[int], m: int) -> int:
    s = 0
    for i in range(m):
        if ptr[i] < ptr[i + 1]:
            s += abs(val[ptr[i + 1] - 1] - val[ptr[i]])
    return s


@spec
def downwards_in_some_rows(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    s = net_changes(ptr, val, m)
    induction(lambda: all(
        abs(val[ptr[i + 1] - 1] - val[k]) <= sum(abs(val[p + 1] - val[p]) for p in range(k, ptr[i + 1] - 1))
        for i in range(m) if ptr[i] < ptr[i + 1] for k in range(ptr[i + 1] - 1, ptr[i] - 1, -1)))
    ensures(s <= sum(abs(val[p + 1] - val[p]) for i in range(m) for p in range(ptr[i], ptr[i + 1] - 1)))


def cubes(ptr: list[int], val: list[int], m: int) -> int:
    s = 0
    for i in range(m):
        for p in range(ptr[i], ptr[i + 1]):
            s += val[p] * val[p] * val[p]
    return s


@predicate
def square(x: int) -> int:
    return x * x


@predicate
def pairs(count: int) -> int:
    return count * (count - 1)


@spec
def cubes_of_ranks(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(all(val[p] == p - ptr[i] for i in range(m) for p in range(ptr[i], ptr[i + 1])))
    s = cubes(ptr, val, m)
    induction(lambda: all(
        4 * sum(val[p] * val[p] * val[p] for p in range(ptr[i], k)) == square(pairs(k - ptr[i]))
        for i in range(m) for k in range(ptr[i], ptr[i + 1] + 1)))
    ensures(4 * s == sum(square(pairs(ptr[i + 1] - ptr[i])) for i in range(m)))
