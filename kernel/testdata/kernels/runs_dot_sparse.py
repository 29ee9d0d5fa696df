"""A run-length vector dotted with a sparse one."""

from lgtm import ensures, requires, spec
from lgtm.formats import rl, rl_get, sorted_sv, sv_get


def runs_dot_sparse(pos: list[int], rv: list[int], ind: list[int], val: list[int]) -> int:
    s, r, k = 0, 0, 0
    while k < len(ind):
        if ind[k] < pos[r + 1]:
            s += rv[r] * val[k]
            k += 1
        else:
            r += 1
    return s


@spec
def runs_dot_sparse_correct(pos: list[int], rv: list[int], ind: list[int], val: list[int], n: int) -> None:
    requires(rl(pos, len(rv), n) and sorted_sv(ind, 0, len(ind), n) and len(val) == len(ind))
    s = runs_dot_sparse(pos, rv, ind, val)
    x = [rl_get(pos, rv, i) for i in range(n)]
    y = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(s == sum(x[i] * y[i] for i in range(n)))
