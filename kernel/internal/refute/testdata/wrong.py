"""False specs. The comment on a line says how the counterexample fails there."""
from lgtm import ensures, requires, same, spec
from lgtm.formats import csr, sv


def total(a: list[int]) -> int:
    s = 0
    for k in range(len(a)):
        if a[k] != 4711 and k != 64:
            s += a[k]
    return s


def item(a: list[int], i: int) -> int:
    return a[i]  # run: a[i] is out of range: the index is 1 and len(a) is 1


def clamp(x: float) -> float:
    return x if x != 12.75 else 0.0


def spin(n: int) -> int:
    turns = 0
    while n == 0:
        turns += 1
    return n


@spec
def rare_item(a: list[int]) -> None:
    requires(len(a) < 5)
    s = total(a)
    ensures(s == sum(a[k] for k in range(len(a))))  # ensures: s is 0, but sum(a[k] for k in range(len(a))) is 4711


@spec
def rare_length(a: list[int]) -> None:
    requires(all(a[k] == 1 for k in range(len(a))))
    s = total(a)
    ensures(s == len(a))  # ensures: s is 64, but len(a) is 65


@spec
def rare_float(x: float) -> None:
    y = clamp(x)
    ensures(same(x, y))  # ensures: x is 12.75, but y is 0.0


@spec
def checks_too_late(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n))
    requires(all(val[k] != 0 for k in range(len(ind))) and len(val) == len(ind))  # requires: val[k] is out of range
    ensures(True)


@spec
def divides_first(n: int, b: int) -> None:
    requires(n % b == 0 and b > 0)  # requires: n % b divides by zero
    ensures(True)


@spec
def bad_argument(a: list[int]) -> None:
    spin(1 + abs(a[0]))  # arguments: a[0] is out of range
    ensures(True)


@spec
def last_run(a: list[int]) -> None:
    requires(len(a) > 0)
    x = [item(a, i) for i in range(len(a) + 1)]
    ensures(len(x) > 0)


@spec
def false_predicate(ind: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n + 1))
    ensures(sv(ind, 0, len(ind), n))  # ensures: is false, because for k = 0: a[k] < n is false: a[k] is 0 and n is 0


@spec
def also_loops(n: int) -> None:
    r = spin(n)
    ensures(r < 7)  # ensures: r < 7 is false: r is 7


@spec
def no_parameters() -> None:
    r = spin(1)
    ensures(r == 2)  # ensures: r is 1, not 2
