"""The squared norm of a sparse vector with duplicates, which a linked workspace adds up first."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded


@predicate
def entry(ind: list[int], val: list[int], c: int) -> int:
    return sum(val[k] for k in range(len(ind)) if ind[k] == c)


def square_norm(n: int, ind: list[int], val: list[int]) -> int:
    link = [-1] * n
    acc = [0] * n
    head = -2
    for k in range(len(ind)):
        c = ind[k]
        acc[c] += val[k]
        if link[c] == -1:
            link[c] = head
            head = c
    total = 0
    while head != -2:
        total += acc[head] * acc[head]
        head = link[head]
    return total


@spec
def square_norm_correct(ind: list[int], val: list[int], n: int) -> None:
    requires(n >= 0 and bounded(ind, 0, len(ind), n) and len(val) == len(ind))
    total = square_norm(n, ind, val)
    ensures(total == sum(entry(ind, val, c) * entry(ind, val, c) for c in range(n)))
