"""Specs whose derivations are built by hand, so that every rule is exported."""

from lgtm import ensures, fma, requires, same, spec


def arithmetic(m: int, n: int, flag: bool) -> int:
    assert n > 0
    q = m // n + m % n
    big = m >= n and not flag or m == -1
    if big != flag:
        return max(abs(q), min(m, n)) * 0 + int(flag) - int(flag)
    return 0 if m <= n else -m + m


def blend(x: float, y: float) -> float:
    if x < y or x >= y or x != y:
        return fma(x, y, -abs(x))
    return x * y - 1.5 + y


def positive(a: list[int], k: int) -> bool:
    return 0 <= k < len(a) and a[k] > 0


def nothing(n: int) -> None:
    if n > 0:
        return


@spec
def operators(a: list[int], m: int, n: int, flag: bool, x: float, y: float) -> None:
    requires(n > 0)
    requires(len(a) > 0 and a[0] > 0)
    r = arithmetic(m, n, flag and all(a[k] > 0 for k in range(len(a))))
    z = blend(x, y if flag else x)
    b = positive(a, 0)
    nothing(a[0] // n)
    ensures(r == 0 and b)
    ensures(same(z, z) or n > 0)


def item(a: list[int], i: int) -> int:
    if i < len(a):
        return a[i]
    return 0


def padded(a: list[int], n: int) -> list[int]:
    out = [0] * n
    for k in range(len(a)):
        out[k] = a[k]
    return out


@spec
def batches(a: list[int], n: int) -> None:
    requires(len(a) <= n)
    y = padded(a, n)
    x = [item(a, i) for i in range(n)]
    ensures(len(y) == n and all(y[i] == x[i] for i in range(n)))


def real(a: list[float], i: int) -> float:
    return a[i]


def transfer(a: list[float], out: list[float]) -> None:
    k = 0
    while k < len(a) and len(out) // len(a) > 0:
        out[k] = a[k]
        k += 1


@spec
def covering(a: list[float], y: list[float]) -> None:
    requires(len(y) == len(a))
    out = y.copy()
    transfer(a, out)
    x = [real(a, i) for i in range(len(a))]
    ensures(len(out) == len(x))


def exits(a: list[int], n: int) -> int:
    found = False
    for k in range(len(a) - 1, -1, -1):
        if a[k] < 0:
            continue
        if a[k] == n:
            found = True
            break
        if a[k] > n:
            return 1
    for k in range(0, n, 2):
        pass
    while found:
        if n > 5:
            break
        return 2
    return 3


@spec
def leaving(a: list[int], n: int) -> None:
    r = exits(a, n)
    x = [item(a, i) for i in range(n)]
    ensures(r > 0 and len(x) >= 0)


def larger(a: list[int], b: list[int]) -> int:
    if a[0] > b[0]:
        return a[0]
    return b[0]


def scratch(a: list[int], n: int) -> int:
    if n > 0:
        w = [1] * n
    else:
        w = [1] * 1
    w[0] = 2
    top = larger(a, a)
    total = w[0] + top
    del w
    return total


@spec
def joining(a: list[int], n: int) -> None:
    requires(len(a) > 0)
    r = scratch(a, n)
    ensures(r == a[0] + 2)


def pick(a: list[int], k: int, negate: bool) -> int:
    return -a[k] if negate else a[k]


@spec
def picking(unused: list[float], a: list[int], k: int, negate: bool) -> None:
    requires(0 <= k < len(a))
    x = [item(a, i) for i in range(len(a))]
    r = pick(a, k, negate)
    one = item(a, k)
    ensures(r == (-x[k] if negate else x[k]))
    ensures(one == x[k])


def entry(a: list[int], i: int, j: int) -> int:
    return item(a, j) + 0 * i


def first_picked(a: list[int], negate: bool) -> int:
    return pick(a, 0, negate) + 1


@spec
def substituting(a: list[int], other: list[float], negate: bool) -> None:
    requires(len(a) > 0)
    r = first_picked(a, negate)
    x = [[entry(a, i, j) for j in range(len(a))] for i in range(1)]
    ensures(r == 1 + (-x[0][0] if negate else x[0][0]))


def ones(n: int) -> list[int]:
    return [1] * n


def bump(a: list[int], k: int) -> int:
    a[k] += 1
    return k


@spec
def staging(n: int) -> None:
    requires(n > 0)
    a = ones(n)
    b = a.copy()
    r = bump(b, len(a) - 1)
    last = item(b, r)
    ensures(last == 2 and a[r] == 1)


@spec
def bumping(a: list[int], k: int) -> None:
    requires(0 <= k < len(a))
    b = a.copy()
    r = bump(b, k)
    ensures(r == k and b[k] == a[k] + 1)


def two() -> int:
    w = [1] * 3
    k = bump(w, 2)
    return w[k]


@spec
def bumping_a_scratch_list() -> None:
    r = two()
    ensures(r == 2)


# puretest.LowerResizes turns the calls of these two into commands.
def resize(a: list[int], n: int, pad: int) -> None:
    a[0] = pad


def resize_from(a: list[int], source: list[int], n: int, pad: int) -> None:
    a[0] = pad


def sevens(n: int) -> list[int]:
    out = [7] * 0
    for k in range(n):
        resize(out, k + 1, 7)
    return out


@spec
def filling(n: int) -> None:
    requires(n > 0)
    out = sevens(n)
    ensures(len(out) == n and out[0] == 7)


def grow(a: list[int], b: list[int]) -> list[int]:
    resize(a, len(a) + 1, 0)
    b[0] = 1
    made = [0] * 0
    resize_from(made, b, 1, 0)
    return made


@spec
def growing(first: list[int], second: list[int]) -> None:
    requires(len(second) > 0)
    a = first.copy()
    b = second.copy()
    made = grow(a, b)
    ensures(len(a) == len(first) + 1 and len(made) == 1)


def lengths() -> int:
    w = [0] * 1
    kept = [0] * 1
    made = grow(w, kept)
    return len(w) + len(kept) + len(made)


@spec
def growing_a_scratch_list() -> None:
    r = lengths()
    ensures(r == 4)
