"""A look-up by a helper that halves a length with a shift."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import sorted_sv, sv_get

lib = load_c("halving_lookup.c")


@spec
def correct(ind: list[int], val: list[int], n: int, i: int) -> None:
    requires(sorted_sv(ind, 0, len(ind), n) and len(val) == len(ind) and 0 <= i < n)
    r = lib.halving_lookup(len(ind), ind, val, i)
    a = sv_get(ind, val, 0, len(ind), i)
    ensures(r == a)
