"""A vector of counted runs dotted with a sorted sparse vector, skipping runs as it goes."""

from lgtm import ensures, invariant, requires, spec
from lgtm.formats import sorted_sv, sv_get


def runs_get(count: list[int], val: list[int], i: int) -> int:
    r, end = 0, count[0]
    while end <= i:
        r += 1
        end += count[r]
    return val[r]


def runs_sparse_dot(count: list[int], val: list[int], ind: list[int], xv: list[int]) -> int:
    s, taken, end = 0, 0, 0
    for p in range(len(ind)):
        while end <= ind[p]:
            end += count[taken]
            taken += 1
        s += val[taken - 1] * xv[p]
    return s


@spec
def runs_sparse_dot_correct(
    count: list[int], val: list[int], ind: list[int], xv: list[int], n: int,
) -> None:
    requires(len(val) == len(count) and all(count[r] >= 1 for r in range(len(count))))
    requires(sum(count[r] for r in range(len(count))) == n)
    requires(sorted_sv(ind, 0, len(ind), n) and len(xv) == len(ind))
    s = runs_sparse_dot(count, val, ind, xv)
    w = [runs_get(count, val, i) for i in range(n)]
    x = [sv_get(ind, xv, 0, len(ind), i) for i in range(n)]
    invariant(runs_sparse_dot, (1, 2), lambda taken, end: 0 <= taken <= len(count) and end == sum(
        count[r] for r in range(taken)))
    invariant(runs_sparse_dot, (1, 2), lambda taken, end, p: (
        taken == 0 or p == len(ind) or end - count[taken - 1] <= ind[p]))
    invariant(runs_sparse_dot, 1, lambda s, p: s == sum(w[ind[h]] * xv[h] for h in range(p)))
    ensures(s == sum(w[i] * x[i] for i in range(n)))
