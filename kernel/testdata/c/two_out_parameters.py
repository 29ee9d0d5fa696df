"""A helper with a loop sets two variables of its caller."""

from lgtm import ensures, load_c, requires, spec

lib = load_c("two_out_parameters.c")


@spec
def correct(ind: list[int]) -> None:
    requires(len(ind) > 0)
    s = lib.span(len(ind), ind)
    ensures(all(ind[a] - ind[b] <= s for a in range(len(ind)) for b in range(len(ind))))
