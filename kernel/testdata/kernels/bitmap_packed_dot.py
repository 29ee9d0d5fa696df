"""A presence map with packed values, dotted with a dense vector by a carried cursor."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded


def bitmap_get(bits: list[int], val: list[int], i: int) -> int:
    if bits[i] == 0:
        return 0
    rank = 0
    for h in range(i):
        rank += bits[h]
    return val[rank]


def bitmap_dot(bits: list[int], val: list[int], y: list[int]) -> int:
    s, k = 0, 0
    for i in range(len(bits)):
        if bits[i] == 1:
            s += val[k] * y[i]
            k += 1
    return s


@spec
def bitmap_dot_correct(bits: list[int], val: list[int], y: list[int], n: int) -> None:
    requires(len(bits) == n and len(y) == n and bounded(bits, 0, n, 2))
    requires(len(val) == sum(bits[i] for i in range(n)))
    s = bitmap_dot(bits, val, y)
    x = [bitmap_get(bits, val, i) for i in range(n)]
    ensures(s == sum(x[i] * y[i] for i in range(n)))
