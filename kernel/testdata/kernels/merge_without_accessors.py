"""A merge against itself and against a formula, with no family to align it with."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import increasing


def dot(xi: list[int], xv: list[int], yi: list[int], yv: list[int]) -> int:
    s, p, q = 0, 0, 0
    while p < len(xi) and q < len(yi):
        if xi[p] == yi[q]:
            s += xv[p] * yv[q]
            p += 1
            q += 1
        elif xi[p] < yi[q]:
            p += 1
        else:
            q += 1
    return s


@predicate
def ordered(ind: list[int], val: list[int]) -> bool:
    return len(val) == len(ind) and increasing(ind, 0, len(ind))


@spec
def dot_commutes(xi: list[int], xv: list[int], yi: list[int], yv: list[int]) -> None:
    requires(ordered(xi, xv) and ordered(yi, yv))
    s = dot(xi, xv, yi, yv)
    t = dot(yi, yv, xi, xv)
    ensures(s == t)


@spec
def dot_meets_every_pair(xi: list[int], xv: list[int], yi: list[int], yv: list[int]) -> None:
    requires(ordered(xi, xv) and ordered(yi, yv))
    s = dot(xi, xv, yi, yv)
    ensures(s == sum(xv[p] * yv[q] for p in range(len(xi)) for q in range(len(yi)) if xi[p] == yi[q]))
