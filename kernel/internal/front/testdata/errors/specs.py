from lgtm import batch, ensures, first, fold_fma, induction, invariant, lemma, measure
from lgtm import predicate, requires, spec, use
from lgtm.formats import sv, sv_get


def total(a: list[int]) -> int:
    s = 0
    for k in range(len(a)):
        item = a[k]
        s += item
    return s


def clear(a: list[int]) -> None:
    for k in range(len(a)):
        a[k] = 0


def zeros(n: int) -> list[int]:
    return [0] * n


@predicate
def two_statements(n: int) -> bool:  # error: one `return`
    m = n
    return m > 0


@spec
def order(a: list[int], n: int) -> None:
    s = total(a)
    requires(n > 0)  # error: comes before the components
    ensures(s == 0)
    t = total(a)  # error: before the first `ensures`


@spec
def silent(n: int) -> None:  # error: has no `ensures`
    requires(n > 0)


@spec
def components(a: list[int], n: int) -> None:
    requires(sv(a, 0, 0, n))  # error: is a variable throughout
    sv = total(a)
    sv = total(a)  # error: binds each name once
    n = total(a)  # error: binds each name once
    m = n + 1  # error: a component is a call
    wrong: float = total(a)  # error: must be float
    z = zeros(total(a))  # error: cannot call the program
    rows = [zeros(i) for i in range(n)]  # error: a family whose runs return a list
    [clear(a) for i in range(n)]  # error: cannot write a list
    x = [sv_get(a, a, 0, 0, i) for i in range(1, n)]  # error: runs over `range(n)`
    y = [sv_get(a, a, 0, 0, i) for i in range(n) if i > 0]  # error: `if` in a family
    w = [sv_get(a, a, 0, i, j) for i in range(n) for j in range(n)]  # error: one `for` in each
    v = [sv_get(a, a, 0, 0, i) for i in range(len(x))]  # error: results of single runs only
    out = a.copy()
    again = out.copy()  # error: only a list parameter
    early = [total(out) for i in range(n)]  # error: must go to a single run before
    nothing = clear(out)
    clear(out)  # error: one run only
    [clear(out) for i in range(n)]  # error: cannot write a list
    made = zeros(out[0])
    clear(made)  # error: pass it a copy
    zeros(nothing)  # error: has no value
    zeros(x[0])  # error: results of single runs only
    counted = total(made)
    number = counted.copy()  # error: or a list that a run has written or returned
    if n > 0:  # error: a spec holds only
        pass
    assert n > 0  # error: with `ensures`
    ensures(True)


@spec
def formulas(a: list[int], f: list[float], n: int) -> None:
    requires(two_statements(n))
    requires(s > 0)  # error: read before it is set
    s = total(a)
    x = [[sv_get(a, a, 0, i, j) for j in range(n)] for i in range(n)]
    ensures(total(a) == s)  # error: a formula cannot call the program
    ensures(s)  # error: must be bool
    ensures(s > 0, s > 1)  # error: takes one formula
    ensures(x[0] == 0)  # error: takes 2 subscripts, not 1
    ensures(len(x[0][0]) == 0)  # error: has 2 levels
    ensures(sv(x, 0, 0, n))  # error: can only be indexed
    ensures(sum(a) == 0)  # error: takes one generator
    ensures(all(i < j for i in range(n) if j > 0 for j in range(n)))  # error: read before it is set
    ensures(all(i > 0 for i in range(n) for i in range(n)))  # error: already a variable
    ensures(fold_fma(f[i] for i in range(n)) == 0.0)  # error: a pair of factors
    ensures(first(0, n, lambda k: a[k] > 0) == 0)
    ensures(len([0] * n) == n)  # error: only a program can make a list
    ensures(order(a, n))  # error: cannot be called
    ensures(same(f[0], 0.0))  # error: add `from lgtm import same`


@spec
def hints(a: list[int], n: int) -> None:
    s = total(a)
    invariant(total, 2, lambda s: s > 0)  # error: has 1 loop
    invariant(total, 1, lambda item: item > 0)  # error: no variable `item`
    invariant(total, 1, s > 0)  # error: is written as
    invariant(sv, 1, lambda: True)  # error: is not a program
    measure(total, 1, lambda k: k > 0)  # error: a measure must be int
    batch(total, 1, lambda k: a[k])  # error: one result of a family
    lemma(lambda k: k > 0)  # error: is written as
    induction(range(a[0]), lambda k: k >= 0)  # error: unable to fail
    induction(lambda: n >= 0)  # error: induction(lambda: all(
    induction(lambda k: k >= 0)  # error: induction(lambda: all(
    induction(lambda: all(k for k in range(n)))  # error: must be bool
    ensures(s == 0)


def twice(a: list[int]) -> int:
    s = 0
    for k in range(len(a)):
        s += a[k]
    for h in range(len(a)):
        s += a[h]
    return s


@spec
def hints_on_several_loops(a: list[int]) -> None:
    s = twice(a)
    invariant(twice, (1, 3), lambda s: s > 0)  # error: has 2 loops
    invariant(twice, [2, 2], lambda s: s > 0)  # error: names loop 2 already
    invariant(twice, (), lambda s: s > 0)  # error: names no loop
    invariant(twice, (1, len(a)), lambda s: s > 0)  # error: the number of a loop
    invariant(twice, (1, 2), lambda k: k >= 0)  # error: no variable `k` at the head of the loop on line 118
    measure(twice, (1, 2), lambda item: item)  # error: no variable `item`
    invariant(twice, (1, 2), lambda s: s)  # error: must be bool
    ensures(s == 0)


@spec
def stray_hint(a: list[int]) -> None:
    s = total(a)
    invariant(clear, 1, lambda k: k >= 0)  # error: no component of `stray_hint` reaches
    invariant(twice, (1, 2), lambda s: s >= 0)  # error: no component of `stray_hint` reaches
    ensures(s == 0)


@spec
def a_lemma(a: list[int], n: int) -> None:
    ensures(len(a) * n * n >= 0)


@spec(floats="exact")
def an_exact_lemma(x: float) -> None:
    ensures(x * x >= 0)


@spec
def with_a_run(a: list[int]) -> None:
    s = total(a)
    ensures(s == s)


@spec
def applies_lemmas(a: list[int], n: int) -> None:
    s = total(a)
    use(a_lemma(a, n))  # error: this hint is written as `use(lambda: LEMMA(args))`
    use(lambda k: a_lemma(a, k))  # error: this hint is written as
    use(lambda: n > 0)  # error: this hint is written as
    use(lambda: total(a))  # error: `total` is not one
    use(lambda: with_a_run(a))  # error: a spec that has no components
    use(lambda: an_exact_lemma(1.0))  # error: the same floats
    use(lambda: a_lemma(a))  # error: takes 2 arguments, not 1
    use(lambda: a_lemma(n, n))  # error: the argument `a` of `a_lemma`
    use(lambda: a_lemma([k for k in range(1, n)], n))  # error: `[ITEM for i in range(n)]`
    use(lambda: a_lemma([k > 0 for k in range(n)], n))  # error: a list of bool
    use(total, 2, lambda k: a_lemma(a, k))  # error: has 1 loop
    use(lambda: applies_lemmas(a, n))  # error: recursion
    ensures(s == 0)


@spec(proof="../elsewhere.v")  # error: the name of a Coq file beside this one
def proved_elsewhere() -> None:
    ensures(True)
