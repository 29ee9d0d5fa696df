"""Runs stored as counts, dotted with a dense vector with one multiplication a run."""

from lgtm import ensures, requires, spec


def run_get(count: list[int], val: list[int], i: int) -> int:
    end = 0
    for r in range(len(count)):
        end += count[r]
        if i < end:
            return val[r]
    return 0


def run_dot(count: list[int], val: list[int], y: list[int]) -> int:
    s, at = 0, 0
    for r in range(len(count)):
        part = 0
        for t in range(count[r]):
            part += y[at + t]
        s += val[r] * part
        at += count[r]
    return s


@spec
def run_dot_correct(count: list[int], val: list[int], y: list[int], n: int) -> None:
    requires(len(y) == n and len(val) == len(count))
    requires(all(count[r] >= 1 for r in range(len(count))))
    requires(sum(count[r] for r in range(len(count))) == n)
    s = run_dot(count, val, y)
    x = [run_get(count, val, i) for i in range(n)]
    ensures(s == sum(x[i] * y[i] for i in range(n)))
