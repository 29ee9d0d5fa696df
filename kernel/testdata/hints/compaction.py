"""Entries within a tolerance of zero are dropped from a sparse vector by compacting it in place."""

from lgtm import ensures, invariant, requires, spec
from lgtm.formats import sv, sv_get


def prune(idx: list[int], data: list[int], tol: int) -> int:
    kept = 0
    for p in range(len(idx)):
        if abs(data[p]) > tol:
            idx[kept] = idx[p]
            data[kept] = data[p]
            kept += 1
    return kept


@spec
def prune_correct(ind: list[int], val: list[int], tol: int, n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind))
    new_ind = ind.copy()
    new_val = val.copy()
    kept = prune(new_ind, new_val, tol)
    x = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    invariant(prune, 1, lambda kept, p: 0 <= kept <= p)
    invariant(prune, 1, lambda idx, data, p: all(
        idx[k] == ind[k] and data[k] == val[k] for k in range(p, len(ind))))
    invariant(prune, 1, lambda idx, data, kept, p: all(
        sum(data[k] for k in range(kept) if idx[k] == i)
        == sum(val[k] for k in range(p) if ind[k] == i and abs(val[k]) > tol) for i in range(n)))
    ensures(0 <= kept <= len(ind))
    ensures(all(
        sum(new_val[k] for k in range(kept) if new_ind[k] == i) == (x[i] if abs(x[i]) > tol else 0)
        for i in range(n)
    ))
