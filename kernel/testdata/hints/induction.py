"""Closed forms of sums are lemmas by induction."""

from lgtm import ensures, induction, lemma, requires, spec


def odd_total(n: int) -> int:
    s = 0
    for k in range(n):
        s += 2 * k + 1
    return s


@spec
def odd_total_is_square(n: int) -> None:
    requires(n >= 0)
    s = odd_total(n)
    induction(range(n + 1), lambda m: sum(2 * k + 1 for k in range(m)) == m * m)
    ensures(s == n * n)


def stored(ptr: list[int], m: int) -> int:
    return ptr[m] - ptr[0]


@spec
def row_lengths_telescope(ptr: list[int], m: int) -> None:
    requires(0 <= m < len(ptr))
    total = stored(ptr, m)
    induction(range(m + 1), lambda r: sum(ptr[i + 1] - ptr[i] for i in range(r)) == ptr[r] - ptr[0])
    lemma(lambda: sum(ptr[i + 1] - ptr[i] for i in range(m)) == ptr[m] - ptr[0])
    ensures(total == sum(ptr[i + 1] - ptr[i] for i in range(m)))
