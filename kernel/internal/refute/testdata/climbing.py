from lgtm import ensures, spec


def climb(n: int) -> int:
    while n > 0:
        n += 1
    return n


@spec
def ends_low(n: int) -> None:
    r = climb(n)
    ensures(r <= 0)
