"""The sum over a window of a vector whose runs are stored as counts, clipping each run."""

from lgtm import ensures, requires, spec


def counted_get(count: list[int], val: list[int], i: int) -> int:
    begin = 0
    for r in range(len(val)):
        if begin <= i < begin + count[r]:
            return val[r]
        begin += count[r]
    return 0


def window_sum(count: list[int], val: list[int], lo: int, hi: int) -> int:
    total, begin = 0, 0
    for r in range(len(val)):
        if begin >= hi:
            break
        end = begin + count[r]
        if end > lo:
            total += val[r] * (min(end, hi) - max(begin, lo))
        begin = end
    return total


@spec
def window_sum_correct(count: list[int], val: list[int], lo: int, hi: int, n: int) -> None:
    requires(0 <= lo <= hi <= n and len(count) == len(val))
    requires(all(count[r] >= 0 for r in range(len(count))))
    requires(sum(count[r] for r in range(len(count))) == n)
    s = window_sum(count, val, lo, hi)
    x = [counted_get(count, val, i) for i in range(n)]
    ensures(s == sum(x[i] for i in range(lo, hi)))
