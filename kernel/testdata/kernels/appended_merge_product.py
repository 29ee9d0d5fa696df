"""Two sorted sparse vectors are multiplied item by item, in a merge that appends to two lists."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv_get


def hadamard(ai, av, bi, bv):
    ind = []
    val = []
    p = q = 0
    while p < len(ai) and q < len(bi):
        if ai[p] < bi[q]:
            p += 1
        elif ai[p] > bi[q]:
            q += 1
        else:
            ind.append(ai[p])
            val.append(av[p] * bv[q])
            p += 1
            q += 1
    return ind, val


@spec
def hadamard_correct(ai: list[int], av: list[int], bi: list[int], bv: list[int], n: int) -> None:
    requires(sorted_sv(ai, 0, len(ai), n) and len(av) == len(ai))
    requires(sorted_sv(bi, 0, len(bi), n) and len(bv) == len(bi))
    ind, val = hadamard(ai, av, bi, bv)
    x = [sv_get(ai, av, 0, len(ai), i) for i in range(n)]
    y = [sv_get(bi, bv, 0, len(bi), i) for i in range(n)]
    z = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(sorted_sv(ind, 0, len(ind), n) and len(val) == len(ind))
    ensures(all(z[i] == x[i] * y[i] for i in range(n)))
