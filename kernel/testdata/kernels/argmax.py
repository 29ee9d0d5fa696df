"""The position of the largest item."""

from lgtm import ensures, requires, spec


def argmax(a: list[int]) -> int:
    best = 0
    for k in range(1, len(a)):
        if a[k] > a[best]:
            best = k
    return best


@spec
def argmax_correct(a: list[int]) -> None:
    requires(len(a) > 0)
    r = argmax(a)
    ensures(0 <= r < len(a) and all(a[k] <= a[r] for k in range(len(a))))
