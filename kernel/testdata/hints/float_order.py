"""Invariants about the order of floats, and about the zeros that a sparse vector leaves out."""

from lgtm import ensures, finite, invariant, requires, same, spec
from lgtm.formats import sv, sv_get_f64


def smallest(val: list[float], n: int) -> float:
    low = val[0] if len(val) == n else 0.0
    for k in range(len(val)):
        if val[k] < low:
            low = val[k]
    return low


@spec
def smallest_correct(ind: list[int], val: list[float], n: int) -> None:
    requires(n > 0 and sv(ind, 0, len(ind), n) and len(val) == len(ind))
    requires(all(finite(val[k]) for k in range(len(val))))
    r = smallest(val, n)
    x = [sv_get_f64(ind, val, 0, len(ind), i) for i in range(n)]
    invariant(smallest, 1, lambda low, k: all(low <= val[h] for h in range(k)) and (len(val) == n or low <= 0.0))
    invariant(smallest, 1, lambda low: len(val) != n and low == 0.0 or any(same(low, val[h]) for h in range(len(val))))
    ensures(all(r <= x[i] for i in range(n)))
    ensures(any(r == x[i] for i in range(n)))
