"""Preconditions that no small input meets."""
from lgtm import ensures, finite, requires, spec
from lgtm.formats import csr, rl, sorted_sv, sv


@spec
def wide(ind: list[int], y: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(y) == n and n >= 1000)
    ensures(True)


@spec
def long_and_sorted(ind: list[int], n: int) -> None:
    requires(sorted_sv(ind, 0, len(ind), n) and len(ind) >= 200)
    ensures(True)


@spec
def long_and_distinct(ind: list[int], n: int) -> None:
    requires(sv(ind, 0, len(ind), n) and len(ind) >= 200)
    ensures(True)


@spec
def tall(ptr: list[int], ind: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and m >= 1000 and len(ind) > 0)
    ensures(True)


@spec
def runs(pos: list[int], val: list[int], n: int) -> None:
    requires(rl(pos, len(val), n) and n == 1000000)
    ensures(True)


@spec
def infinite(x: float) -> None:
    requires(not finite(x))
    ensures(True)
