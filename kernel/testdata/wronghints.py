"""True specs with hints that are of no use; each says on its line how it must fail."""

from lgtm import ensures, induction, invariant, lemma, measure, requires, spec


def total(a: list[int]) -> int:
    s = 0
    k = 0
    while k < len(a):
        s += a[k]
        k += 1
    return s


@spec
def on_entry(v: list[int]) -> None:
    r = total(v)
    invariant(total, 1, lambda s, k: s == 1 + sum(v[p] for p in range(k)))  # fails: on entry
    ensures(r == sum(v[p] for p in range(len(v))))


@spec
def in_a_step(v: list[int]) -> None:
    r = total(v)
    invariant(total, 1, lambda s, k: s == 2 * sum(v[p] for p in range(k)))  # fails: in a step
    ensures(r == sum(v[p] for p in range(len(v))))


def tripled(n: int) -> int:
    s = 2
    for k in range(n):
        s = 3 * s
    return s


@spec
def at_exit(n: int) -> None:
    r = tripled(n)
    invariant(tripled, 1, lambda s, k: k > 0 or s == 2)
    ensures(r != 9)  # fails: at exit


@spec
def rising_measure(v: list[int]) -> None:
    r = total(v)
    measure(total, 1, lambda k: k)  # fails: in a step
    ensures(r == sum(v[p] for p in range(len(v))))


@spec
def false_lemma(v: list[int]) -> None:
    r = total(v)
    lemma(lambda: len(v) > 0)  # fails: as a lemma
    ensures(r == sum(v[p] for p in range(len(v))))


@spec
def false_base(v: list[int], n: int) -> None:
    requires(n >= 0)
    r = total(v)
    induction(range(n + 1), lambda m: sum(1 for p in range(m)) == m + 1)  # fails: in the base case
    ensures(r == sum(v[p] for p in range(len(v))))


@spec
def false_step(v: list[int], n: int) -> None:
    requires(n >= 0)
    r = total(v)
    induction(range(n + 1), lambda m: sum(p for p in range(m)) == m)  # fails: in a step
    ensures(r == sum(v[p] for p in range(len(v))))


@spec
def false_base_in_a_row(v: list[int], n: int) -> None:
    r = total(v)
    induction(lambda: all(k < i for i in range(n) for k in range(i, -1, -1)))  # fails: in the base case
    ensures(r == sum(v[p] for p in range(len(v))))


@spec
def false_step_in_a_row(v: list[int], n: int) -> None:
    r = total(v)
    induction(lambda: all(k <= i for i in range(n) for k in range(i, n)))  # fails: in a step
    ensures(r == sum(v[p] for p in range(len(v))))
