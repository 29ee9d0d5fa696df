"""The binary64 dot product of two sorted sparse vectors, with the second cursor catching up."""

from lgtm import ensures, finite, fold_add, requires, same, spec
from lgtm.formats import sorted_sv, sv_get_f64


def catch_up_dot(xi: list[int], xv: list[float], yi: list[int], yv: list[float]) -> float:
    total = 0.0
    q = 0
    for p in range(len(xi)):
        while q < len(yi) and yi[q] < xi[p]:
            q += 1
        if q == len(yi):
            break
        if yi[q] == xi[p]:
            total += xv[p] * yv[q]
    return total


@spec
def catch_up_dot_correct(xi: list[int], xv: list[float], yi: list[int], yv: list[float], n: int) -> None:
    requires(sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sorted_sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    requires(all(finite(xv[p]) for p in range(len(xv))) and all(finite(yv[q]) for q in range(len(yv))))
    s = catch_up_dot(xi, xv, yi, yv)
    x = [sv_get_f64(xi, xv, 0, len(xi), i) for i in range(n)]
    y = [sv_get_f64(yi, yv, 0, len(yi), i) for i in range(n)]
    ensures(same(s, fold_add(x[i] * y[i] for i in range(n))))
