"""What CPython does not compute as floats would. The test also loads this with exact floats, and finds no error."""

from lgtm import ensures, fma, fold_add, predicate, same, spec


def half(x: float) -> float:
    return x / 2  # error: how this quotient rounds


def faithful(n: int, x: float, v: list[float]) -> float:
    y = n * x + (x - n) / n + n / 3 + float(n) + float(x)
    y /= n
    v[0] += 9007199254740993
    if 0 < y <= 9007199254740992:
        return min(x, y, 0.0)
    return max(x, float(n))


def unfaithful(n: int, x: float, v: list[float]) -> float:
    if x < n:  # error: without rounding it; convert it with `float(...)`, or use `@spec(floats="exact")`
        x = n  # error: the value of `x` must be float, and CPython would leave this an int
    if 9007199254740993 == x:  # error: without rounding it
        v[0] = 0  # error: write `0.0`
    y: float = n  # error: the value of `y`
    y = max(x, n)  # error: an argument of `max`
    y = min(n, x)  # error: an argument of `min`
    y = x if n > 0 else n  # error: this branch
    y = n if n > 0 else half(x)  # error: this branch
    y = half(n)  # error: the argument `x` of `half`
    y = fma(2, x, y)  # error: an argument of `fma`
    return n  # error: the result of `unfaithful`


@predicate
def total(v: list[float]) -> float:
    return sum(v[k] for k in range(len(v)))  # error: use `fold_add`, or `@spec(floats="exact")`


@spec
def claim(n: int, x: float, v: list[float]) -> None:
    u = v.copy()
    w = v.copy()
    r = faithful(n, x, u)
    s = unfaithful(n, x, w)
    ensures(same(r, 0) and fold_add(k for k in range(n)) == total(v))
    ensures(same(s, n))  # error: without rounding it
