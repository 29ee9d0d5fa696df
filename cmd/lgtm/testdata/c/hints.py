"""Each kind of hint, on loops in C."""

from lgtm import batch, ensures, invariant, load_c, measure, record, requires, spec, use
from lgtm.formats import sv, sv_get

lib = load_c("sums.c")


@spec(ints="unbounded")
def total_correct(v: list[int]) -> None:
    r = lib.total(v, len(v))
    ensures(r == sum(v[k] for k in range(len(v))))


@spec(ints="unbounded")
def by_lemma(v: list[int]) -> None:
    r = lib.twice(record(n=len(v), x=v))
    ensures(r == 2 * sum(v[k] for k in range(len(v))))


@spec(ints="unbounded")
def written_out(v: list[int]) -> None:
    r = lib.in_place(record(n=len(v), x=v))
    invariant(lib.add_up, 1, lambda p, out: 0 <= p.at <= len(v) and out == sum(v[k] for k in range(p.at)))
    ensures(r == sum(v[k] for k in range(len(v))))


@spec(ints="unbounded")
def kept_apart(v: list[int]) -> None:
    r = lib.norm(record(n=len(v), x=v))
    invariant(lib.magnitudes, 1, lambda w, k, s: s == sum(w[j] if w[j] > 0 else -w[j] for j in range(k)))
    ensures(r >= 0)


@spec(ints="unbounded")
def batched(ind: list[int], val: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(val) == len(ind))
    r = lib.norm(record(n=len(val), x=val))
    x = [sv_get(ind, val, 0, len(ind), i) for i in range(n)]
    batch(lib.magnitudes, 1, lambda k: x[ind[k]])
    ensures(r == sum(abs(x[i]) for i in range(n)))


@spec(floats="exact", ints="unbounded")
def meeting(a: int, b: int) -> None:
    requires(0 <= a <= b)
    r = lib.meet(a, b)
    measure(lib.meet, 1, lambda lo, hi: hi - lo)
    ensures(a <= r)


@spec(ints="unbounded")
def squares_grow(a: int, b: int) -> None:
    requires(0 <= a <= b)
    ensures(a * a <= b * b)


@spec(ints="unbounded")
def with_use(n: int) -> None:
    r = lib.last_square(n)
    invariant(lib.last_square, 1, lambda s: s <= n * n)
    use(lib.last_square, 1, lambda k: squares_grow(k, n))
    ensures(r <= n * n)
