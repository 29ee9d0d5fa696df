"""Whether two run-length vectors with different run boundaries are equal, leaving at the first mismatch."""

from lgtm import ensures, invariant, requires, spec
from lgtm.formats import rl, rl_get


def runs_equal(xp: list[int], xv: list[int], yp: list[int], yv: list[int]) -> bool:
    p, q = 0, 0
    while p < len(xv) and q < len(yv):
        if xv[p] != yv[q]:
            return False
        x_stop, y_stop = xp[p + 1], yp[q + 1]
        if x_stop <= y_stop:
            p += 1
        if y_stop <= x_stop:
            q += 1
    return True


@spec
def runs_equal_correct(xp: list[int], xv: list[int], yp: list[int], yv: list[int], n: int) -> None:
    requires(rl(xp, len(xv), n) and rl(yp, len(yv), n))
    equal = runs_equal(xp, xv, yp, yv)
    x = [rl_get(xp, xv, i) for i in range(n)]
    y = [rl_get(yp, yv, i) for i in range(n)]
    invariant(runs_equal, 1, lambda p, q: 0 <= p <= len(xv) and 0 <= q <= len(yv))
    invariant(runs_equal, 1, lambda p, q: (
        (p == len(xv) or yp[q] < xp[p + 1]) and (q == len(yv) or xp[p] < yp[q + 1])))
    invariant(runs_equal, 1, lambda p, q: all(x[i] == y[i] for i in range(max(xp[p], yp[q]))))
    ensures(equal == all(x[i] == y[i] for i in range(n)))
