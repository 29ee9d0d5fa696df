"""Faults that only an input as large as a constant shows."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, csr, csr_get, sorted_csr, sorted_sv, sv, sv_get

BLOCK = 64


def skips_one(val: list[int], lo: int, hi: int) -> int:
    s = 0
    for k in range(lo, hi):
        if k - lo != 100:
            s += val[k]
    return s


@spec
def at_a_position(ind: list[int], val: list[int], lo: int, hi: int, n: int) -> None:
    requires(sv(ind, lo, hi, n) and len(val) == len(ind))
    s = skips_one(val, lo, hi)
    x = [sv_get(ind, val, lo, hi, i) for i in range(n)]
    ensures(s == sum(x[i] for i in range(n)))


@spec
def at_a_sorted_position(ind: list[int], val: list[int], lo: int, hi: int, n: int) -> None:
    requires(sorted_sv(ind, lo, hi, n) and len(val) == len(ind))
    s = skips_one(val, lo, hi)
    x = [sv_get(ind, val, lo, hi, i) for i in range(n)]
    ensures(s == sum(x[i] for i in range(n)))


def first_block_of_each_row(ptr: list[int], val: list[int], m: int) -> int:
    s = 0
    for i in range(m):
        for k in range(ptr[i], min(ptr[i + 1], ptr[i] + BLOCK)):
            s += val[k]
    return s


@spec
def in_a_long_row(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    s = first_block_of_each_row(ptr, val, m)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(s == sum(a[i][j] for i in range(m) for j in range(n)))


def two_blocks_of_rows(ptr: list[int], val: list[int], m: int) -> int:
    s = 0
    for i in range(m):
        if i // BLOCK < 2:
            for k in range(ptr[i], ptr[i + 1]):
                s += val[k]
    return s


@spec
def in_a_third_block(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    s = two_blocks_of_rows(ptr, val, m)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(s == sum(a[i][j] for i in range(m) for j in range(n)))


@spec
def among_coordinates(row: list[int], col: list[int], val: list[int], m: int, n: int) -> None:
    requires(coo(row, col, m, n) and len(val) == len(row))
    s = skips_one(val, 0, len(val))
    ensures(s == sum(val[k] for k in range(len(val))))


def staged(a: list[int]) -> int:
    buffer = [0] * 4096
    for k in range(len(a)):
        buffer[k] = a[k]
    return 0


@spec
def past_a_buffer(a: list[int]) -> None:
    r = staged(a)
    ensures(r == 0)
