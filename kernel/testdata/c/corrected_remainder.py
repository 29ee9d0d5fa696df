"""A negative remainder is moved into range."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import sv

lib = load_c("corrected_remainder.c")


@spec
def correct(ind: list[int], shift: int, n: int) -> None:
    requires(sv(ind, 0, len(ind), n))
    moved = ind.copy()
    lib.corrected_remainder(moved, len(ind), n, shift)
    ensures(all(moved[k] == (ind[k] + shift) % n for k in range(len(ind))))
