"""Sorted sparse vectors of one length become the columns of a CSC matrix."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import sorted_csr, sorted_sv, sv_get


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


def copy_range(src: list[int], start: int, count: int, dst: list[int], at: int) -> None:
    for k in range(count):
        dst[at + k] = src[start + k]


def join_columns(
    size: list[int], start: list[int], count: list[int], ind: list[int], val: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> int:
    n = len(size)
    m = size[0]
    total = count[0]
    for j in range(1, n):
        assert size[j] == m
        total += count[j]
    at = 0
    for j in range(n):
        op[j] = at
        copy_range(ind, start[j], count[j], oi, at)
        copy_range(val, start[j], count[j], ov, at)
        at += count[j]
    op[n] = at
    return total


@spec
def join_columns_correct(
    size: list[int], start: list[int], count: list[int], ind: list[int], val: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(n >= 1 and len(size) == n and len(start) == n and len(count) == n and len(val) == len(ind))
    requires(all(size[j] == m and sorted_sv(ind, start[j], start[j] + count[j], m) for j in range(n)))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == sum(count[j] for j in range(n)))
    requires(len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    total = join_columns(size, start, count, ind, val, op, oi, ov)
    x = [[sv_get(ind, val, start[j], start[j] + count[j], i) for i in range(m)] for j in range(n)]
    ensures(total == len(oi) and sorted_csr(op, oi, n, m))
    ensures(all(entry(op, oi, ov, j, i) == x[j][i] for j in range(n) for i in range(m)))
