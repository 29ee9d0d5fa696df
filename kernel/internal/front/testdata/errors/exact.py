from lgtm import ensures, predicate, spec

HUGE = 1e999
MODE = "exact"


def far(x: float) -> float:
    return min(x, -1e999)  # error: this literal is infinite


def mistyped(n: int, x: float, b: bool, a: list[int]) -> list[float]:
    a[0] = n / 1  # error: must be int, not float
    x = float(n, n)  # error: takes 1 argument
    return [0] * n  # error: as in `[0.0] * n`


@predicate(floats="exact")  # error: with no arguments
def positive(x: float) -> bool:
    return x > 0


@spec(floats="exact")
def infinite(x: float) -> None:
    r = far(x)
    ensures(r < HUGE)  # error: `infinite` has exact floats


@spec(floats="exact")
def types(n: int, x: float, b: bool, a: list[int]) -> None:
    c = a.copy()
    r = mistyped(n, x, b, c)
    ensures(positive(x))


@spec(floats="binary64")  # error: leave the option out
def other_value() -> None:
    ensures(True)


@spec(floats=MODE)  # error: the plain string "exact"
def named_value() -> None:
    ensures(True)


@spec(floats=b"exact")  # error: the plain string "exact"
def bytes_value() -> None:
    ensures(True)


@spec(float="exact")  # error: no option `float`
def other_option() -> None:
    ensures(True)


@spec("exact")  # error: with its name
def positional() -> None:
    ensures(True)


@spec(**{"floats": "exact"})  # error: with its name
def unpacked() -> None:
    ensures(True)
