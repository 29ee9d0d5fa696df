"""Division, conversion, min and max, in binary64 and exactly. The specs named false_* are false."""

from lgtm import ensures, predicate, requires, same, spec


def divide(x: list[float], by: float, out: list[float]) -> None:
    for k in range(len(x)):
        out[k] = x[k] / by


@spec
def rounded_quotients(x: list[float], by: float, buf: list[float]) -> None:
    requires(by != 0.0 and len(buf) == len(x))
    out = buf.copy()
    divide(x, by, out)
    ensures(all(same(out[k], x[k] / by) for k in range(len(x))))


@spec(floats="exact")
def exact_quotients(x: list[float], by: float, buf: list[float]) -> None:
    requires(by != 0.0 and len(buf) == len(x))
    out = buf.copy()
    divide(x, by, out)
    ensures(all(out[k] * by == x[k] for k in range(len(x))))


@spec
def false_by_rounding(x: list[float], buf: list[float]) -> None:
    requires(len(x) == 1 and len(buf) == 1 and x[0] == 1.0)
    out = buf.copy()
    divide(x, 49.0, out)
    ensures(out[0] * 49.0 == x[0])


@spec(floats="exact")
def false_by_zero(x: list[float], by: float, buf: list[float]) -> None:
    requires(len(buf) == len(x))
    out = buf.copy()
    divide(x, by, out)
    ensures(len(out) == len(x))


def share(m: int, n: int) -> float:
    return m / n + float(m)


@spec
def rounded_share(m: int, n: int) -> None:
    requires(0 <= m <= n and 0 < n < 1000)
    r = share(m, n)
    ensures(same(r, m / n + float(m)))


@spec(floats="exact")
def exact_share(m: int, n: int) -> None:
    requires(0 <= m <= n and 0 < n)
    r = share(m, n)
    ensures(r * n == m + m * n)


@spec
def false_share(m: int, n: int) -> None:
    r = share(m, n)
    ensures(same(r, r))


def clamp(x: float, lo: float, hi: float) -> float:
    return min(max(x, lo), hi)


@spec
def rounded_clamp(x: float, lo: float, hi: float) -> None:
    requires(lo <= hi and x == x)
    r = clamp(x, lo, hi)
    ensures(lo <= r <= hi and same(r, min(max(x, lo), hi)))


@predicate
def distance(x: float, y: float) -> float:
    return abs(x - y)


@spec(floats="exact")
def exact_clamp(x: float, lo: float, hi: float) -> None:
    requires(lo <= hi)
    r = clamp(x, lo, hi)
    ensures(lo <= r <= hi and distance(r, lo) <= distance(hi, lo) and (r > -0.5 or lo <= -0.5))


def all_positive(x: list[float], floor: float) -> bool:
    positive = floor >= 0.0
    for k in range(len(x)):
        positive = positive and x[k] > floor and x[k] != 0.0
    return positive


@spec(floats="exact")
def exact_flag(x: list[float], floor: float) -> None:
    r = all_positive(x, floor)
    ensures(r == (floor >= 0.0 and all(x[k] > floor and x[k] != 0.0 for k in range(len(x)))))


@spec(floats="exact")
def false_between_integers(x: float) -> None:
    r = clamp(x, 0.0, 1.0)
    ensures(r <= 0.0 or r >= 1.0)


def flip(x: float) -> float:
    while x != 0.0:
        x = -x
    return x


@spec(floats="exact")
def false_for_ever(x: float) -> None:
    r = flip(x)
    ensures(r == 0.0)
