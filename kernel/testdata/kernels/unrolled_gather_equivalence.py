"""A gather dot unrolled four ways with separate accumulators equals the plain loop."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded


def plain_doti(ind: list[int], val: list[int], y: list[int]) -> int:
    s = 0
    for k in range(len(ind)):
        s += val[k] * y[ind[k]]
    return s


def unrolled_doti(ind: list[int], val: list[int], y: list[int]) -> int:
    nz = len(ind)
    body = nz - nz % 4
    s0, s1, s2, s3 = 0, 0, 0, 0
    for k in range(0, body, 4):
        s0 += val[k] * y[ind[k]]
        s1 += val[k + 1] * y[ind[k + 1]]
        s2 += val[k + 2] * y[ind[k + 2]]
        s3 += val[k + 3] * y[ind[k + 3]]
    for k in range(body, nz):
        s0 += val[k] * y[ind[k]]
    return (s0 + s1) + (s2 + s3)


@spec
def unrolling_preserves_dot(ind: list[int], val: list[int], y: list[int]) -> None:
    requires(len(val) == len(ind) and bounded(ind, 0, len(ind), len(y)))
    fast = unrolled_doti(ind, val, y)
    slow = plain_doti(ind, val, y)
    ensures(fast == slow)
