"""A vector is permuted in place along cycles. Signs in the permutation mark the way, and are put back."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, distinct


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def permute(n: int, x: list[int], to: list[int]) -> None:
    start = 0
    held = x[start]
    at = to[start]
    to[start] = -1 - to[start]
    moves = 0
    while True:
        moves += 1
        displaced = x[at]
        x[at] = held
        following = to[at]
        if following >= 0:
            if moves > n:
                break
            held = displaced
            to[at] = -1 - to[at]
            at = following
        else:
            start += 1
            while start < n and to[start] < 0:
                start += 1
            if start >= n:
                break
            held = x[start]
            at = to[start]
            to[start] = -1 - to[start]
    for i in range(n):
        to[i] = -1 - to[i]


@spec
def permute_correct(x: list[int], to: list[int], n: int) -> None:
    requires(n >= 1 and permutation(to, n) and len(x) == n)
    out = x.copy()
    marks = to.copy()
    permute(n, out, marks)
    ensures(all(out[to[i]] == x[i] and marks[i] == to[i] for i in range(n)))
