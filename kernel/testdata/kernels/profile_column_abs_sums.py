"""Absolute column sums of a variable-band matrix whose rows are dense from a first column on."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets


@predicate
def profile(start: list[int], first: list[int], total: int, m: int, n: int) -> bool:
    return (
        offsets(start, m, total) and len(first) == m
        and all(0 <= first[i] and first[i] + start[i + 1] - start[i] <= n for i in range(m))
    )


def profile_get(start: list[int], first: list[int], val: list[int], i: int, j: int) -> int:
    p = start[i] + j - first[i]
    if start[i] <= p < start[i + 1]:
        return val[p]
    return 0


def column_abs_sums(start: list[int], first: list[int], val: list[int], n: int) -> list[int]:
    s = [0] * n
    for i in range(len(first)):
        j = first[i]
        for p in range(start[i], start[i + 1]):
            s[j] += abs(val[p])
            j += 1
    return s


@spec
def column_abs_sums_correct(start: list[int], first: list[int], val: list[int], m: int, n: int) -> None:
    requires(n >= 0 and profile(start, first, len(val), m, n))
    s = column_abs_sums(start, first, val, n)
    a = [[profile_get(start, first, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(s) == n)
    ensures(all(s[j] == sum(abs(a[i][j]) for i in range(m)) for j in range(n)))
