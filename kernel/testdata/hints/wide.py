"""A bound that takes more than 64 bits."""

from lgtm import ensures, invariant, requires, spec

WORD = 18446744073709551615


def squares(a: list[int]) -> int:
    s = 0
    for k in range(len(a)):
        s += a[k] * a[k]
    return s


@spec
def squares_fit_three_words(a: list[int]) -> None:
    requires(len(a) <= WORD and all(0 <= a[k] <= WORD for k in range(len(a))))
    s = squares(a)
    invariant(squares, 1, lambda s, k: s <= k * WORD * WORD)
    ensures(s <= WORD * WORD * WORD)
