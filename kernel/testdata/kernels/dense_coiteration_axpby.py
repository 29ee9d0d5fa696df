"""y = alpha * x + beta * y in one dense sweep that co-iterates a sorted sparse x."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv_get


def axpby(alpha: int, crd: list[int], vals: list[int], beta: int, y: list[int]) -> None:
    i, p = 0, 0
    while p < len(crd):
        hit = crd[p] == i
        if hit:
            y[i] = alpha * vals[p] + beta * y[i]
        else:
            y[i] = beta * y[i]
        p = p + 1 if hit else p
        i += 1
    for rest in range(i, len(y)):
        y[rest] *= beta


@spec
def axpby_correct(alpha: int, crd: list[int], vals: list[int], beta: int, y: list[int], n: int) -> None:
    requires(len(y) == n and sorted_sv(crd, 0, len(crd), n) and len(vals) == len(crd))
    out = y.copy()
    axpby(alpha, crd, vals, beta, out)
    x = [sv_get(crd, vals, 0, len(crd), i) for i in range(n)]
    ensures(all(out[i] == alpha * x[i] + beta * y[i] for i in range(n)))
