"""Invariants that speak of a family's results, with and without a batch."""

from lgtm import batch, ensures, invariant, requires, spec
from lgtm.formats import sv, sv_get


def gather(ind: list[int], val: list[int], y: list[int]) -> int:
    s = 0
    for k in range(len(ind)):
        s += val[k] * y[ind[k]]
    return s


@spec
def families_first(ind: list[int], val: list[int], y: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind) and len(y) == n)
    total = gather(ind, val, y)
    x = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    invariant(gather, 1, lambda s, k: s == sum(x[ind[p]] * y[ind[p]] for p in range(k)))
    ensures(total == sum(x[i] * y[i] for i in range(n)))


@spec
def aligned(ind: list[int], val: list[int], y: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind) and len(y) == n)
    total = gather(ind, val, y)
    x = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    invariant(gather, 1, lambda s, k: s == sum(x[ind[p]] * y[ind[p]] for p in range(k)))
    batch(gather, 1, lambda k: x[ind[k]])
    ensures(total == sum(x[i] * y[i] for i in range(n)))


def gather_while(ind: list[int], val: list[int], y: list[int]) -> int:
    s, k = 0, 0
    while k < len(ind):
        s += val[k] * y[ind[k]]
        k += 1
    return s


@spec
def aligned_while(ind: list[int], val: list[int], y: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind) and len(y) == n)
    total = gather_while(ind, val, y)
    x = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    invariant(gather_while, 1, lambda s, k: s == sum(x[ind[p]] * y[ind[p]] for p in range(k)))
    batch(gather_while, 1, lambda k: x[ind[k]])
    ensures(total == sum(x[i] * y[i] for i in range(n)))
