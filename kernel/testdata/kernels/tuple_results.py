"""Lists and numbers are returned together, to a caller in a loop and to a spec."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, sorted_sv


def row_of(ptr, val, i):
    row = []
    total = 0
    for p in range(ptr[i], ptr[i + 1]):
        row.append(val[p])
        total += val[p]
    return row, total


def weigh(ptr, val, m):
    out = [0] * m
    for i in range(m):
        row, total = row_of(ptr, val, i)
        out[i] = len(row) * total
    return out


@spec
def weigh_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    out = weigh(ptr, val, m)
    ensures(len(out) == m)
    ensures(all(out[i] == (ptr[i + 1] - ptr[i]) * sum(val[p] for p in range(ptr[i], ptr[i + 1])) for i in range(m)))


def support(x):
    where = [0] * len(x)
    count = total = 0
    for i in range(len(x)):
        if x[i] != 0:
            where[count] = i
            count += 1
            total += x[i]
    return where[:count], count, total


@spec
def support_correct(x: list[int]) -> None:
    where, count, total = support(x)
    ensures(count == len(where) and sorted_sv(where, 0, count, len(x)))
    ensures(all(x[where[k]] != 0 for k in range(count)))
    ensures(total == sum(x[i] for i in range(len(x))))
