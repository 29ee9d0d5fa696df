"""Gathering through the inverse of a permutation equals scattering through the permutation."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, distinct


def invert(p: list[int]) -> list[int]:
    pinv = [0] * len(p)
    for k in range(len(p)):
        pinv[p[k]] = k
    return pinv


def gather_inverse(p: list[int], b: list[int]) -> list[int]:
    pinv = invert(p)
    x = [0] * len(p)
    for i in range(len(p)):
        x[i] = b[pinv[i]]
    del pinv
    return x


@spec
def gather_inverse_correct(p: list[int], b: list[int], n: int) -> None:
    requires(len(p) == n and len(b) == n and bounded(p, 0, n, n) and distinct(p, 0, n))
    x = gather_inverse(p, b)
    ensures(len(x) == n)
    ensures(all(x[p[k]] == b[k] for k in range(n)))
