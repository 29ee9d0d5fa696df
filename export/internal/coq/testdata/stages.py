"""Specs of several stages. Those named for a part of a spec are false there, and the others are true."""

from lgtm import ensures, invariant, lemma, requires, spec
from lgtm.formats import sv, sv_get


def item(a: list[int], i: int) -> int:
    return a[i]


def double(a: list[int]) -> None:
    for k in range(len(a)):
        a[k] = 2 * a[k]


def total(a: list[int], n: int) -> int:
    s = 0
    for k in range(n):
        s += a[k]
    return s


def iota(n: int) -> list[int]:
    a = [0] * n
    for k in range(n):
        a[k] = k
    return a


def half(n: int) -> int:
    if n < 0:
        return 0
    return n // 2


def is_even(n: int) -> bool:
    return n % 2 == 0


def pick(first: bool, x: float, y: float) -> float:
    return x if first else y


def spread(x: float, n: int) -> list[float]:
    return [x] * n


def store(a: list[float], i: int, x: float) -> None:
    a[i] = x


def count_down(n: int) -> None:
    while n != 0:
        if n > 0:
            n -= 1


def idle() -> None:
    pass


@spec
def accessor_reads_an_output(ind: list[int], val: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind))
    out = val.copy()
    double(out)
    y = [sv_get(ind, out, 0, len(ind), i) for i in range(n)]
    x = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    ensures(len(out) == len(val))
    ensures(all(y[i] == 2 * x[i] for i in range(n)))


@spec
def sizes_from_results(n: int) -> None:
    requires(n >= 0)
    h = half(n)
    a = iota(n)
    x = [[item(a, i + j) for j in range(h - i)] for i in range(h)]
    ensures(0 <= 2 * h <= n)
    ensures(all(x[i][j] == i + j for i in range(len(x)) for j in range(len(x[i]))))


@spec
def copies_of_outputs(a: list[int]) -> None:
    twice = a.copy()
    double(twice)
    four_times = twice.copy()
    double(four_times)
    s = total(four_times, len(twice))
    t = total(twice, len(a))
    unused = four_times.copy()
    ensures(all(twice[k] == 2 * a[k] and unused[k] == 4 * a[k] for k in range(len(a))))
    ensures(s == 2 * t)


@spec
def copy_of_a_result(n: int, buf: list[int]) -> None:
    requires(n > 0)
    a = iota(n)
    b = a.copy()
    late = buf.copy()
    last = item(a, len(b) - 1)
    double(b)
    r = total(late, min(a[n - 1], len(late)))
    ensures(last == n - 1 and b[n - 1] == 2 * last)
    ensures(r == sum(buf[k] for k in range(min(n - 1, len(buf)))))


@spec
def floats_and_bools(n: int, x: float, y: float) -> None:
    requires(n > 0 and x == x)
    even = is_even(2 * n)
    chosen = pick(even, x, y)
    a = spread(y, n)
    b = a.copy()
    store(b, n - 1, chosen)
    idle()
    ensures(b[n - 1] == x)


@spec
def no_lists(n: int) -> None:
    h = half(n)
    count_down(h)
    ensures(True)


@spec
def hinted(n: int) -> None:
    requires(n >= 0)
    a = iota(n)
    s = total(a, len(a))
    lemma(lambda: all(a[k] >= 0 for k in range(n)))
    invariant(total, 1, lambda s: s >= 0)
    ensures(s >= 0)


@spec
def arguments_of_a_later_run(n: int) -> None:
    requires(n >= 0)
    a = iota(n)
    h = half(a[0])
    ensures(True)


@spec
def arguments_of_a_later_family(n: int) -> None:
    h = half(n)
    x = [half(n // (h - 1)) for i in range(h)]
    ensures(True)


@spec
def run_of_a_later_family(n: int) -> None:
    requires(n >= 0)
    a = iota(n)
    idle()
    s = total(a, n)
    x = [item(a, i) for i in range(n + 1)]
    ensures(True)


@spec
def run_of_an_earlier_stage_written_last(a: list[int]) -> None:
    b = a.copy()
    double(b)
    s = total(b, len(b))
    first = item(a, 0)
    ensures(True)


@spec
def run_that_never_ends(n: int) -> None:
    h = half(n)
    count_down(h - 1)
    ensures(True)


@spec
def ensures_after_three_stages(n: int) -> None:
    requires(n >= 0)
    a = iota(n)
    b = a.copy()
    double(b)
    x = [item(b, i) for i in range(len(a))]
    kept = b.copy()
    ensures(all(x[i] == a[i] or kept[i] == 0 for i in range(n)))


@spec
def ensures_of_floats(n: int, x: float, y: float) -> None:
    requires(n > 0)
    even = is_even(n)
    chosen = pick(even, x, y)
    a = spread(chosen, n)
    ensures(a[0] == x)
