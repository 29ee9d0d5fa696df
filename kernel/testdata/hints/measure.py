"""Peasant multiplication needs a product for its invariant; Euclid's walk needs a measure."""

from lgtm import ensures, invariant, measure, requires, spec


def peasant(a: int, b: int) -> int:
    total = 0
    while b > 0:
        if b % 2 == 1:
            total += a
        a, b = a + a, b // 2
    return total


@spec
def peasant_correct(x: int, y: int) -> None:
    requires(y >= 0)
    product = peasant(x, y)
    invariant(peasant, 1, lambda total, a, b: b >= 0 and total + a * b == x * y)
    ensures(product == x * y)


def meet(a: int, b: int) -> int:
    while a != b:
        if a > b:
            a -= b
        else:
            b -= a
    return a


@spec
def meet_is_positive(x: int, y: int) -> None:
    requires(x > 0 and y > 0)
    common = meet(x, y)
    invariant(meet, 1, lambda a, b: a > 0 and b > 0)
    measure(meet, 1, lambda a, b: a + b)
    ensures(common > 0)
