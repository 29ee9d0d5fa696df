"""Each shape of a goal for a proof by hand. The proofs are in shapes.v."""

from lgtm import ensures, requires, spec


def put(a: list[int], b: list[int], x: int) -> None:
    a[0] = x + len(b)


def zeros(n: int) -> list[int]:
    return [0] * n


def positive(a: list[int], i: int) -> bool:
    return a[i] > 0


def item(a: list[int], i: int) -> int:
    return a[i]


@spec(proof="shapes.v")
def closed() -> None:
    ensures(1 + 1 == 2)


@spec(proof="shapes.v")
def writes(a: list[int], b: list[int], x: int) -> None:
    requires(len(a) > 0)
    out = a.copy()
    put(out, b, x)
    ensures(out[0] == x + len(b))


@spec(proof="shapes.v")
def makes(n: int) -> None:
    requires(n > 0)
    made = zeros(n)
    ensures(len(made) == n)
    ensures(made[0] == 0)


@spec(proof="shapes.v")
def tests(a: list[int]) -> None:
    x = [positive(a, i) for i in range(len(a))]
    ensures(all(x[i] == (a[i] > 0) for i in range(len(a))))


@spec(proof="shapes.v")
def in_stages(a: list[int], x: int) -> None:
    requires(len(a) > 0)
    requires(x > 0)
    out = a.copy()
    put(out, a, x)
    r = item(out, 0)
    ensures(r > 0)


def both(n: int) -> int:
    a = zeros(n)
    b = [0] * 2
    put(a, b, 1)
    return a[0]


@spec
def at_calls(n: int) -> None:
    requires(n > 0)
    r = both(n)
    ensures(r == 3)
