"""True specs that are not proved, since nobody can show that no cube is the sum of two others."""

from lgtm import ensures, predicate, requires, spec


@predicate
def positive(x: int, y: int, z: int) -> bool:
    return x > 0 and y > 0 and z > 0


def reads(a: list[int], x: int, y: int, z: int) -> int:
    return a[0] + a[int(x * x * x + y * y * y == z * z * z)] // x


@spec
def read(v: list[int], x: int, y: int, z: int) -> None:
    requires(positive(x, y, z) and len(v) == 1)
    r = reads(v, x, y, z)
    ensures(r == r)


def stores(a: list[int], x: int, y: int, z: int) -> None:
    for k in range(len(a)):
        at = k + int(x * x * x + y * y * y == z * z * z)
        a[at] = a[k]


@spec
def store(v: list[int], x: int, y: int, z: int) -> None:
    requires(positive(x, y, z))
    out = v.copy()
    stores(out, x, y, z)
    ensures(len(out) == len(v))


def divides(a: list[int], x: int, y: int, z: int) -> int:
    gap = x * x * x + y * y * y - z * z * z
    return a[0] // x + 1000 % gap


@spec
def division(v: list[int], x: int, y: int, z: int) -> None:
    requires(positive(x, y, z) and len(v) == 1)
    r = divides(v, x, y, z)
    ensures(r == r)


def allocates(x: int, y: int, z: int) -> int:
    size = 0 - int(x * x * x + y * y * y == z * z * z)
    room = [0] * size
    return len(room)


@spec
def allocation(x: int, y: int, z: int) -> None:
    requires(positive(x, y, z))
    r = allocates(x, y, z)
    ensures(r <= 0)


def scans(a: list[int], x: int, y: int, z: int) -> int:
    k = 0
    skip = int(x * x * x + y * y * y == z * z * z)
    while k < len(a) and a[k + skip] > 0:
        k += 1
    return k


@spec
def guard(v: list[int], x: int, y: int, z: int) -> None:
    requires(positive(x, y, z))
    r = scans(v, x, y, z)
    ensures(r >= 0)


def same_number(x: int) -> int:
    return x


@spec
def formula(v: list[int], x: int, y: int, z: int) -> None:
    requires(positive(x, y, z))
    r = same_number(x)
    ensures(r == x)
    ensures(all(0 * v[i + int(x * x * x + y * y * y == z * z * z)] == 0 for i in range(len(v))))


@spec
def conjunct(n: int, x: int, y: int, z: int) -> None:
    requires(positive(x, y, z))
    r = same_number(x)
    ensures(all(r + i > 0 and (i * i * i + y * y * y != z * z * z or i == 0) and r == x for i in range(n)))


@spec(floats="exact")
def family(scale: float, n: int, x: int, y: int, z: int) -> None:
    requires(positive(x, y, z) and scale > 0)
    r = same_number(x)
    c = [same_number(i + 1) for i in range(n)]
    ensures(all(scale * (c[i] * c[i] * c[i] + y * y * y - z * z * z) != 0 for i in range(n)))


def halves(n: int) -> int:
    while n > 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
    return n


@spec
def ending(n: int) -> None:
    requires(n > 0)
    r = halves(n)
    ensures(r == 1)
