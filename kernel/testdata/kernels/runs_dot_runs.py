"""Two run-length vectors dotted with no frontier variable."""

from lgtm import ensures, requires, spec
from lgtm.formats import rl, rl_get


def runs_dot_runs(p1: list[int], v1: list[int], p2: list[int], v2: list[int]) -> int:
    s, a, b = 0, 0, 0
    while a < len(v1) and b < len(v2):
        lo, hi = max(p1[a], p2[b]), min(p1[a + 1], p2[b + 1])
        s += v1[a] * v2[b] * (hi - lo)
        if p1[a + 1] <= p2[b + 1]:
            a += 1
        else:
            b += 1
    return s


@spec
def runs_dot_runs_correct(p1: list[int], v1: list[int], p2: list[int], v2: list[int], n: int) -> None:
    requires(rl(p1, len(v1), n) and rl(p2, len(v2), n))
    s = runs_dot_runs(p1, v1, p2, v2)
    x = [rl_get(p1, v1, i) for i in range(n)]
    y = [rl_get(p2, v2, i) for i in range(n)]
    ensures(s == sum(x[i] * y[i] for i in range(n)))
