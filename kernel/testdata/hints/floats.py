"""An invariant about a float, up to the sign of zero."""

from lgtm import ensures, finite, fma, fold_fma, invariant, requires, same, spec
from lgtm.formats import sorted_sv, sv_get_f64


def gather(ind: list[int], val: list[float], y: list[float]) -> float:
    s = 0.0
    for k in range(len(ind)):
        s = fma(val[k], y[ind[k]], s)
    return s


@spec
def gather_correct(ind: list[int], val: list[float], y: list[float], n: int) -> None:
    requires(sorted_sv(ind, 0, len(ind), n) and len(val) == len(ind))
    requires(len(y) == n and all(finite(y[j]) for j in range(n)))
    total = gather(ind, val, y)
    x = [sv_get_f64(ind, val, 0, len(ind), j) for j in range(n)]
    invariant(gather, 1, lambda s, k: same(s, fold_fma((val[p], y[ind[p]]) for p in range(k))))
    ensures(same(total, fold_fma((x[j], y[j]) for j in range(n))))
