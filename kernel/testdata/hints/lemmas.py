"""Lemmas that hints apply: at the start, at the end, in a loop and for each row."""

from lgtm import ensures, first, induction, invariant, requires, spec, use
from lgtm.formats import csr, csr_get


@spec
def odd_numbers(n: int) -> None:
    requires(n >= 0)
    induction(range(n + 1), lambda m: sum(2 * k + 1 for k in range(m)) == m * m)
    ensures(sum(2 * k + 1 for k in range(n)) == n * n)


def square(n: int) -> int:
    s = 0
    for k in range(n):
        s += 2 * k + 1
    return s


@spec
def at_the_start(n: int) -> None:
    requires(n >= 0)
    s = square(n)
    use(lambda: odd_numbers(n))
    ensures(s == n * n)


@spec
def for_each_index(a: list[int]) -> None:
    use(lambda: [odd_numbers(a[i]) for i in range(len(a)) if a[i] >= 0])
    ensures(all(sum(2 * k + 1 for k in range(a[i])) == a[i] * a[i] for i in range(len(a)) if a[i] >= 0))


@spec
def differences(a: list[int], lo: int, hi: int) -> None:
    requires(0 <= lo <= hi < len(a))
    induction(range(lo, hi + 1), lambda m: sum(a[k + 1] - a[k] for k in range(lo, m)) == a[m] - a[lo])
    ensures(sum(a[k + 1] - a[k] for k in range(lo, hi)) == a[hi] - a[lo])


@spec
def on_each_row_of_a_family(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and m > 0 and n > 0)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    use(lambda: differences(a[0], 0, n - 1))
    use(lambda: differences([a[i][0] for i in range(m)], 0, m - 1))
    ensures(sum(a[0][j + 1] - a[0][j] for j in range(n - 1)) == a[0][n - 1] - a[0][0])
    ensures(sum(a[i + 1][0] - a[i][0] for i in range(m - 1)) == a[m - 1][0] - a[0][0])


def doubled(a: list[int]) -> list[int]:
    out = [0] * len(a)
    for k in range(len(a)):
        out[k] = 2 * a[k]
    return out


@spec
def at_the_end(a: list[int]) -> None:
    requires(len(a) > 0)
    b = doubled(a)
    use(lambda: differences(b, 0, len(a) - 1))
    ensures(sum(b[k + 1] - b[k] for k in range(len(a) - 1)) == 2 * (a[len(a) - 1] - a[0]))


@spec
def consecutive(x: int) -> None:
    ensures(x * (x + 1) >= 0)


def stays_positive(a: list[int]) -> None:
    for k in range(len(a) - 1):
        a[k + 1] = a[k] * (a[k] + 1)


@spec
def in_a_loop(a: list[int]) -> None:
    requires(len(a) > 0 and a[0] >= 0)
    out = a.copy()
    stays_positive(out)
    invariant(stays_positive, 1, lambda a, k: all(a[i] >= 0 for i in range(k + 1)))
    use(stays_positive, 1, lambda a, k: consecutive(a[k]))
    use(stays_positive, 1, lambda a, k: differences(a, 0, k))
    ensures(all(out[i] >= 0 for i in range(len(a))))


@spec(floats="exact")
def halves(a: list[float], x: float, flag: bool) -> None:
    requires(len(a) > 0 and flag)
    ensures(a[0] / 2 + a[0] / 2 + x == x + a[0])


@spec(floats="exact")
def on_rationals(x: float, flag: bool) -> None:
    requires(flag)
    use(lambda: halves([x for i in range(1)], 1, flag))
    ensures(x / 2 + x / 2 == x)


@spec
def search_hits(a: list[float], x: float) -> None:
    requires(any(a[k] == x for k in range(len(a))))
    ensures(a[first(0, len(a), lambda k: a[k] == x)] == x)


@spec
def on_doubles(x: float) -> None:
    requires(x == x)
    use(lambda: search_hits([x for i in range(2)], x))
    ensures(x <= x)
