"""Runs stored as counts, expanded by one loop over the output with a countdown."""

from lgtm import ensures, requires, spec


def repeat_get(count: list[int], val: list[int], i: int) -> int:
    rest = i
    for r in range(len(count)):
        if rest < count[r]:
            return val[r]
        rest -= count[r]
    return 0


def expand(count: list[int], val: list[int], n: int) -> list[int]:
    out = [0] * n
    r, left = -1, 0
    for i in range(n):
        if left == 0:
            r += 1
            left = count[r]
        out[i] = val[r]
        left -= 1
    return out


@spec
def expand_correct(count: list[int], val: list[int], n: int) -> None:
    requires(len(val) == len(count) and all(count[r] > 0 for r in range(len(count))))
    requires(n == sum(count[r] for r in range(len(count))))
    out = expand(count, val, n)
    x = [repeat_get(count, val, i) for i in range(n)]
    ensures(len(out) == n)
    ensures(all(out[i] == x[i] for i in range(n)))
