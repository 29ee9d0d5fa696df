"""Multiplies a sparse vector, in place, by another that has the same indices."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv, sv_get


def rescale(count: int, val: list[int], factor: list[int]) -> None:
    for k in range(count):
        val[k] *= factor[k]


@spec
def rescale_correct(ind: list[int], val: list[int], factor: list[int], count: int, n: int) -> None:
    requires(sv(ind, 0, count, n) and len(val) == len(ind) and len(factor) == len(ind))
    out = val.copy()
    rescale(count, out, factor)
    x = [sv_get(ind, val, 0, count, i) for i in range(n)]
    f = [sv_get(ind, factor, 0, count, i) for i in range(n)]
    y = [sv_get(ind, out, 0, count, i) for i in range(n)]
    ensures(all(y[i] == x[i] * f[i] for i in range(n)))
