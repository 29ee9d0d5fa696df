"""Delta-coding a sorted sparse vector into a scratch array and taking a dot product from the codes."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv_get


def encode(ind: list[int]) -> list[int]:
    delta = [0] * len(ind)
    previous = 0
    for k in range(len(ind)):
        delta[k] = ind[k] - previous
        previous = ind[k]
    return delta


def coded_dot(ind: list[int], val: list[int], y: list[int]) -> int:
    delta = encode(ind)
    s, i = 0, 0
    for k in range(len(delta)):
        i += delta[k]
        s += val[k] * y[i]
    del delta
    return s


@spec
def coded_dot_correct(ind: list[int], val: list[int], y: list[int], n: int) -> None:
    requires(len(y) == n and sorted_sv(ind, 0, len(ind), n) and len(val) == len(ind))
    s = coded_dot(ind, val, y)
    x = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(s == sum(x[i] * y[i] for i in range(n)))
