import functools
from numba import njit
from lgtm import ensures, spec
from lgtm import requries  # error: did you mean `requires`?
from lgtm import csr  # error: is in lgtm.formats
from lgtm.formats import sv_gte  # error: did you mean `sv_get`?
from nowhere import missing  # error: cannot import `nowhere.missing`

WIDTH = 4
TWICE = 1
TWICE += 1  # error: bound again
LOOPED = 1
for LOOPED in range(3):  # error: bound again
    pass
SNEAKED = 1
print([(SNEAKED := k) for k in range(3)])  # error: bound again
FORMATTED = 1
print(f"{(FORMATTED := 2)}")  # error: bound again
MATCHED = 1
match [1]:
    case [MATCHED]:  # error: bound again
        pass
CAUGHT = 1
try:
    pass
except ValueError as CAUGHT:  # error: bound again
    pass
if WIDTH:
    MAYBE = 1  # error: inside another statement
SHARED = 1
COMPUTED = len("abc")  # error: must be a constant
EARLY = LATE + 1  # error: before it is defined
LATE = 1
LEFT, RIGHT = 1, 2  # error: a constant on its own


def change() -> None:
    global SHARED  # error: could change a name
    SHARED = 2


class Matrix:  # error: a class is not supported
    @spec
    def method(self) -> None:  # error: must be at the top level
        pass


@functools.cache  # error: the decorator `@cache`
def cached(n: int) -> int:
    return n


@njit(fastmath=True)  # error: `njit` with `fastmath`
def fast(n: int) -> int:
    return n


@njit(forceobj=True)  # error: `njit` with `forceobj`
def threaded(n: int) -> int:
    return n


async def later(n: int) -> int:  # error: an `async def`
    return n


@spec
def reaches(n: int) -> None:
    requries(n > 0)
    cached(TWICE + LOOPED + SNEAKED + FORMATTED + MATCHED + CAUGHT + MAYBE)
    fast(SHARED + COMPUTED + EARLY + LEFT)
    threaded(WIDHT)  # error: did you mean `WIDTH`?
    later(n)
    missing(n)
    sv_gte(n)
    Matrix(n)
    ensures(csr(n))
