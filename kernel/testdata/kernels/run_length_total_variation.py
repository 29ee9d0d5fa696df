"""The total variation of a run-length vector, which changes only where one run meets the next."""

from lgtm import ensures, requires, spec
from lgtm.formats import rl, rl_get


def total_variation(val: list[int]) -> int:
    if len(val) == 0:
        return 0
    tv, previous = 0, val[0]
    for k in range(1, len(val)):
        tv += abs(val[k] - previous)
        previous = val[k]
    return tv


@spec
def total_variation_correct(pos: list[int], val: list[int], n: int) -> None:
    requires(rl(pos, len(val), n))
    tv = total_variation(val)
    x = [rl_get(pos, val, i) for i in range(n)]
    ensures(tv == sum(abs(x[i] - x[i - 1]) for i in range(1, n)))
