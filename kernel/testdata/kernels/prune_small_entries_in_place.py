"""Entries within a tolerance of zero are dropped from a sparse vector by compacting it in place."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv, sv_get


def prune(ind: list[int], val: list[int], tol: int) -> int:
    kept = 0
    for p in range(len(ind)):
        if abs(val[p]) > tol:
            ind[kept] = ind[p]
            val[kept] = val[p]
            kept += 1
    return kept


@spec
def prune_correct(ind: list[int], val: list[int], tol: int, n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind))
    new_ind = ind.copy()
    new_val = val.copy()
    kept = prune(new_ind, new_val, tol)
    x = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(0 <= kept <= len(ind))
    ensures(all(
        sum(new_val[k] for k in range(kept) if new_ind[k] == i) == (x[i] if abs(x[i]) > tol else 0)
        for i in range(n)
    ))
