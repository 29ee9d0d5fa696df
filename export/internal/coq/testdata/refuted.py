"""False specs. Each name starts with the part of the spec that its counterexample breaks."""

from lgtm import ensures, finite, fma, fold_add, fold_fma, predicate, requires, same, spec


def item(a: list[int], i: int) -> int:
    return a[i]


def min(a: int, b: int) -> int:
    return a if a < b else b


def positive(x: float) -> bool:
    return x > 0.0


def scaled(x: list[float], c: float) -> list[float]:
    y = [0.0] * len(x)
    for k in range(len(x) - 1, -1, -1):
        y[k] = fma(x[k], c, -0.0)
    return y


def clear(a: list[int], b: list[float]) -> list[int]:
    for k in range(0, len(a), 2):
        a[k] = 0
    if len(b) > 0:
        b[0] = 1.5
    return [7] * 2


def nothing() -> None:
    return


def halve(n: int) -> int:
    assert n % 2 == 0
    return n // 2


def ratio(n: int, d: int) -> int:
    return n // d


def sized(n: int) -> int:
    w = [1] * n
    return len(w)


def late(n: int) -> int:
    w = [1] * 1
    for k in range(n):
        if k == 1:
            del w
            v = [2] * 1
            return v[0]
    return w[0]


def twice(n: int) -> int:
    w = [1] * 1
    s = 0
    for k in range(n):
        v = [2] * 1
        s += w[0] + v[0]
        if k == 0:
            del w
    return s


@predicate
def rising(a: list[int], n: int) -> bool:
    return all(a[k] <= a[k + 1] for k in range(n))


@predicate
def total(a: list[int]) -> int:
    return sum(a[k] for k in range(len(a)))


@predicate
def either(first: bool, a: list[int], k: int) -> bool:
    return first or a[k] > int(first)


@spec
def requires_reads_too_far(a: list[int], n: int) -> None:
    requires(n == len(a))
    requires(n > 1 and rising(a, n))
    nothing()
    ensures(True)


@spec
def requires_divides_by_zero(n: int) -> None:
    requires(6 // n > 0)
    nothing()
    ensures(True)


@spec
def arguments_read_too_far(a: list[int], n: int) -> None:
    requires(len(a) == n and n > 0)
    x = [min(a[i + 1], 0) for i in range(n)]
    ensures(len(x) == n)


@spec
def arguments_size_fails(n: int) -> None:
    x = [[min(i, j) for j in range(4 % (i - 1))] for i in range(n)]
    ensures(len(x) >= 0)


@spec
def run_reads_too_far(a: list[int], n: int) -> None:
    requires(len(a) == n and n > 1)
    x = [[item(a, i + j) for j in range(i + 1)] for i in range(n)]
    ensures(len(x) == n)


@spec
def run_negative_index(a: list[int]) -> None:
    requires(len(a) > 0)
    item(a, -1)
    ensures(True)


@spec
def run_false_assert(n: int) -> None:
    halve(n)
    ensures(True)


@spec
def run_divides_by_zero(n: int, d: int) -> None:
    ratio(n, d)
    ensures(True)


@spec
def run_negative_size(n: int) -> None:
    sized(n)
    ensures(True)


@spec
def run_after_del(n: int) -> None:
    twice(n)
    ensures(True)


@spec
def ensures_no_parameters() -> None:
    nothing()
    ensures(False)


@spec
def ensures_reads_too_far(n: int) -> None:
    requires(n > 1)
    x = [[min(i, j) for j in range(i)] for i in range(n)]
    ensures(all(x[i][j] == j for i in range(n) for j in range(i + 1)))


@spec
def ensures_ragged_family(n: int) -> None:
    x = [[min(i, j) for j in range(i)] for i in range(n)]
    ensures(sum(x[i][j] for i in range(len(x)) for j in range(len(x[i])) if j != 0) < 3)


@spec
def ensures_bools(x: list[float], flag: bool) -> None:
    requires(flag and len(x) > 0)
    b = [positive(x[k]) for k in range(len(x))]
    c = positive(-x[0] if flag else 1.0)
    ensures(any(b[k] != c for k in range(len(x))) == flag)


@spec
def ensures_returned_floats(x: list[float], c: float) -> None:
    requires(finite(c) and len(x) > 1)
    y = scaled(x, c)
    ensures(same(fold_add(y[k] for k in range(len(y))), fold_fma((x[k], c) for k in range(len(x) - 1, -1, -2))))


@spec
def ensures_copies(a: list[int], b: list[float]) -> None:
    requires(len(a) > 2 and len(b) > 0)
    v = a.copy()
    run = b.copy()
    unused = a.copy()
    p_a = clear(v, run)
    ensures(run[0] == 1.5 and p_a[1] == 7 and total(unused) == total(a))
    ensures(total(v) == total(a))


@spec
def ensures_awkward_names(fun: list[int], H: int, Z: int, é: int, loc: int) -> None:
    requires(len(fun) > 0 and either(H > Z, fun, 0) and é == loc)
    forall = item(fun, 0)
    数 = [min(forall_, H) for forall_ in range(2)]
    late(Z)
    ensures(sum(int(rising(fun, H)) + 数[H] for H in range(0, 1)) + forall > 100 or either(forall < 0, fun, 0) == False)


@spec
def ensures_stops_early(n: int) -> None:
    requires(any(k > 2 for k in range(1000000000000)))
    requires(n > 0 or all(k >= 0 for k in range(1000000000000 * (n + 1) * int(n > 0))))
    nothing()
    ensures(all(k < 5 for k in range(1000000000000)))


def swings(a: list[float], n: int) -> int:
    k = 0
    while n > 2:
        scratch = [k] * 2
        k = (scratch[1] + 1) % 21
        a[0] = -a[0]
    return k


def calls_swings(a: list[float], n: int) -> int:
    s = 0
    for i in range(n, 0, -1):
        k = 0
        while k < i:
            k += 1
        s += swings(a, n - i)
    return s


@spec
def run_cycles_in_a_callee(a: list[float], n: int) -> None:
    requires(len(a) > 0)
    out = a.copy()
    s = calls_swings(out, n)
    ensures(s == 0)


def renews(n: int) -> int:
    a = [0] * 2
    while a[0] < n:
        a = [1] * 2
    return n


@spec
def run_cycles_through_new_lists(n: int) -> None:
    x = [renews(i) for i in range(n)]
    ensures(len(x) >= 0)
