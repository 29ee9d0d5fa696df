"""The sum does wrap, and the spec says so."""

from lgtm import ensures, load_c, spec

lib = load_c("wrapping_sum.c")


@spec
def correct(a: list[int]) -> None:
    s = lib.wrapping_sum(len(a), a)
    ensures(s == sum(a[k] for k in range(len(a))) % 2**32)
