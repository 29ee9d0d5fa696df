"""Elements taken at arbitrary positions from a run-end encoded array, each found by a halving search."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, increasing


def run_end_get(ends: list[int], vals: list[int], i: int) -> int:
    for r in range(len(ends)):
        if i < ends[r]:
            return vals[r]
    return 0


def upper_bound(ends: list[int], key: int) -> int:
    first, count = 0, len(ends)
    while count > 0:
        half = count // 2
        if ends[first + half] <= key:
            first += half + 1
            count -= half + 1
        else:
            count = half
    return first


def take(ends: list[int], vals: list[int], where: list[int]) -> list[int]:
    out = [0] * len(where)
    for q in range(len(where)):
        out[q] = vals[upper_bound(ends, where[q])]
    return out


@spec
def take_correct(ends: list[int], vals: list[int], where: list[int], n: int) -> None:
    requires(len(ends) >= 1 and ends[len(ends) - 1] == n and ends[0] > 0 and increasing(ends, 0, len(ends)))
    requires(len(vals) == len(ends) and bounded(where, 0, len(where), n))
    out = take(ends, vals, where)
    x = [run_end_get(ends, vals, i) for i in range(n)]
    ensures(len(out) == len(where))
    ensures(all(out[q] == x[where[q]] for q in range(len(where))))
