"""How many positions two sorted sparse vectors differ at, merging from the back and then two tails."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv_get


def hamming(xi: list[int], xv: list[int], yi: list[int], yv: list[int]) -> int:
    p, q = len(xi) - 1, len(yi) - 1
    differ = 0
    while p >= 0 and q >= 0:
        if xi[p] > yi[q]:
            differ += int(xv[p] != 0)
            p -= 1
        elif xi[p] < yi[q]:
            differ += int(yv[q] != 0)
            q -= 1
        else:
            differ += int(xv[p] != yv[q])
            p -= 1
            q -= 1
    for k in range(p + 1):
        differ += int(xv[k] != 0)
    for k in range(q + 1):
        differ += int(yv[k] != 0)
    return differ


@spec
def hamming_correct(xi: list[int], xv: list[int], yi: list[int], yv: list[int], n: int) -> None:
    requires(sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sorted_sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    d = hamming(xi, xv, yi, yv)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(n)]
    y = [sv_get(yi, yv, 0, len(yi), i) for i in range(n)]
    ensures(d == sum(1 for i in range(n) if x[i] != y[i]))
