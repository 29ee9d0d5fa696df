"""One row of a sparse matrix is sorted by column in place, by swapping each entry down to where it belongs."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv, sv_get


def sort_row(ind: list[int], val: list[int], lo: int, hi: int) -> None:
    for i in range(lo + 1, hi):
        k = i
        while k > lo and ind[k - 1] > ind[k]:
            j = ind[k]
            ind[k] = ind[k - 1]
            ind[k - 1] = j
            v = val[k]
            val[k] = val[k - 1]
            val[k - 1] = v
            k -= 1


@spec
def sort_row_correct(ind: list[int], val: list[int], lo: int, hi: int, n: int) -> None:
    requires(sv(ind, lo, hi, n) and len(val) == len(ind))
    oi = ind.copy()
    ov = val.copy()
    sort_row(oi, ov, lo, hi)
    x = [sv_get(ind, val, lo, hi, j) for j in range(n)]
    ensures(sorted_sv(oi, lo, hi, n))
    ensures(all(sum(ov[k] for k in range(lo, hi) if oi[k] == j) == x[j] for j in range(n)))


def move_to_end(a: list[int], at: int) -> None:
    for k in range(at, len(a) - 1):
        held = a[k]
        a[k] = a[k + 1]
        a[k + 1] = held


@spec
def move_to_end_correct(a: list[int], at: int) -> None:
    requires(0 <= at < len(a))
    out = a.copy()
    move_to_end(out, at)
    ensures(out[len(a) - 1] == a[at] and all(out[k] == a[k if k < at else k + 1] for k in range(len(a) - 1)))
