"""The batches of while loops that count nothing, and hints that name several loops."""

from lgtm import batch, ensures, invariant, measure, requires, spec
from lgtm.formats import sorted_sv, sv_get


def dot(xi: list[int], xv: list[int], yi: list[int], yv: list[int]) -> int:
    s, p, q = 0, 0, 0
    while p < len(xi) and q < len(yi):
        if xi[p] < yi[q]:
            p += 1
        elif yi[q] < xi[p]:
            q += 1
        else:
            s += xv[p] * yv[q]
            p += 1
            q += 1
    return s


@spec
def overlapping_batches(xi: list[int], xv: list[int], yi: list[int], yv: list[int], n: int) -> None:
    requires(sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sorted_sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    s = dot(xi, xv, yi, yv)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(n)]
    y = [sv_get(yi, yv, 0, len(yi), i) for i in range(n)]
    invariant(dot, 1, lambda s, p: s == sum(x[xi[h]] * y[xi[h]] for h in range(p)))
    batch(dot, 1, lambda p: x[xi[p]])
    batch(dot, 1, lambda p: y[xi[p]])
    ensures(s == sum(x[i] * y[i] for i in range(n)))


def difference(xi: list[int], xv: list[int], yi: list[int], yv: list[int]) -> int:
    s, p, q = 0, 0, 0
    while p < len(xi) and q < len(yi):
        if xi[p] < yi[q]:
            s += xv[p]
            p += 1
        elif yi[q] < xi[p]:
            s -= yv[q]
            q += 1
        else:
            s += xv[p] - yv[q]
            p += 1
            q += 1
    while p < len(xi):
        s += xv[p]
        p += 1
    while q < len(yi):
        s -= yv[q]
        q += 1
    return s


@spec
def three_loops(xi: list[int], xv: list[int], yi: list[int], yv: list[int], n: int) -> None:
    requires(sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sorted_sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    s = difference(xi, xv, yi, yv)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(n)]
    y = [sv_get(yi, yv, 0, len(yi), i) for i in range(n)]
    invariant(difference, (1, 2, 3), lambda s, p, q: (
        s == sum(x[xi[h]] for h in range(p)) - sum(y[yi[h]] for h in range(q))))
    measure(difference, [1, 2, 3], lambda p, q: len(xi) - p + len(yi) - q)
    batch(difference, (1, 2), lambda p: x[xi[p]])
    batch(difference, (1, 3), lambda q: y[yi[q]])
    ensures(s == sum(x[i] - y[i] for i in range(n)))
