import numpy as np
from math import sqrt
from lgtm import ensures, predicate, spec


@predicate
def positive(x: int) -> bool:
    return x > 0


def nothing(a: list[int]) -> None:
    a[0] = 1


def writes_first(a: list[int], b: list[int]) -> None:
    nothing(a)


def types(n: int, x: float, b: bool, a: list[int]) -> int:
    s = b
    t = n
    u = x // x  # error: must be int, not float
    v = a == a  # error: cannot be list[int]
    v = n and b  # error: operand of `and`
    w = n if b else x  # error: like the other
    a[0] = x  # error: an item of a list[int]
    a[x] = 1  # error: an index must be int
    n[0] = 1  # error: only a list can be indexed
    z = int(x)  # error: a float cannot become int
    z = len(n)  # error: must be a list
    z = types_of(a)  # error: is not defined
    nothing(a, a)  # error: takes 1 argument, not 2
    nothing(n)  # error: the argument `a` of `nothing`
    return x  # error: the result of `types`


def unsupported(n: int, a: list[int]) -> None:
    x = "text"  # error: a string is not supported
    x = {1: 2}  # error: a dict or set
    x = [k for k in range(n)]  # error: a list comprehension
    x = [[0] * n] * n  # error: a nested list
    x = [True] * n  # error: a list of bool
    x = (y := n)  # error: `:=`
    x = lambda: 0  # error: a lambda
    x = n in a  # error: `in` is not supported
    x = np.eye(n)  # error: `numpy.eye`, from a library
    x = sqrt(2.0)  # error: `math.sqrt`, from a library
    x = sum(a[k] for k in range(n))  # error: in formulas only
    x = positive(n)  # error: in formulas only
    x = max(a)  # error: `max` of a list
    print(n)  # error: the built-in `print`
    a.append(1)  # error: `.append`
    n + 1  # error: not used
    for k in range(0, n, n):  # error: a constant other than zero
        pass
    while n > 0:  # error: `else` after a loop
        n -= 1
    else:
        pass
    try:  # error: `try` is not supported
        caught = 1
    finally:
        pass
    n = caught
    p, q = a  # error: unpacking
    p, q = 1, 2, 3  # error: 3 values to 2 targets
    assert n > 0, f"{(yield)}"  # error: `yield`
    break  # error: outside any loop


def lists(a: list[int], n: int) -> list[int]:
    c = d = [0] * n  # error: cannot be list[int]
    e = [0] * n
    b = e  # error: a second name for a list
    writes_first(e, e)  # error: one of them is written
    del a  # error: cannot be deleted
    del n  # error: frees a list
    del e[0]  # error: a whole list
    return a  # error: cannot be returned
    a = [0] * n  # error: cannot be rebound


def flow(n: int) -> int:  # error: can reach its end
    early += 1  # error: read before it is set
    if n > 0:
        x = 1
    n = x  # error: may be unset
    k = 0
    for k in range(n):
        k = 1  # error: cannot be assigned inside
        for k in range(n):  # error: cannot be assigned inside
            pass
    n = k  # error: cannot be read after
    j = 0
    while n > 0:
        n -= j  # error: cannot be read after
        for j in range(n):
            y = j
    n = y  # error: may be unset
    length = len(n)  # error: is a variable throughout
    len = 0
    while n > 0:
        return 1


def signature(
    a: Undefined,  # error: is not defined
    *e: int,  # error: a `*` parameter
) -> int:
    return  # error: must return int


def ping(n: int) -> int:
    return pong(n)


def pong(n: int) -> int:
    return ping(n)  # error: recursion


@spec
def reaches_all(n: int, x: float, b: bool, a: list[int]) -> None:
    a1 = a.copy()
    a2 = a.copy()
    types(n, x, b, a1)
    unsupported(n, a2)
    lists(a, n)
    flow(n)
    signature(n, n, n, n, n)
    ping(n)
    ensures(True)
