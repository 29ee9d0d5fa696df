"""The squared norm of a sorted sparse vector with repeated indices, which are added before squaring."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded


def summed_get(ind: list[int], val: list[int], i: int) -> int:
    v = 0
    for k in range(len(ind)):
        if ind[k] == i:
            v += val[k]
    return v


def square_norm(ind: list[int], val: list[int]) -> int:
    total, k = 0, 0
    while k < len(ind):
        i, v = ind[k], val[k]
        k += 1
        while k < len(ind) and ind[k] == i:
            v += val[k]
            k += 1
        total += v * v
    return total


@spec
def square_norm_correct(ind: list[int], val: list[int], n: int) -> None:
    requires(len(val) == len(ind) and bounded(ind, 0, len(ind), n))
    requires(all(ind[k] <= ind[h] for k in range(len(ind)) for h in range(k, len(ind))))
    s = square_norm(ind, val)
    x = [summed_get(ind, val, i) for i in range(n)]
    ensures(s == sum(x[i] * x[i] for i in range(n)))
