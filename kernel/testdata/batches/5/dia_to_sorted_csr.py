"""Diagonals are packed into sorted CSR with no zeros, given the order that sorts their offsets."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, distinct, index, offsets, sorted_sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def sorted_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sorted_sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def diagonal_get(off: list[int], val: list[int], length: int, i: int, j: int) -> int:
    d = index(off, 0, len(off), j - i)
    return val[d * length + j] if d != -1 and j < length else 0


def to_csr(
    m: int, n: int, length: int, off: list[int], val: list[int], order: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> int:
    end = min(length, n)
    op[0] = 0
    used = 0
    for i in range(m):
        for t in range(len(off)):
            d = order[t]
            j = i + off[d]
            if j < 0 or j >= end:
                continue
            v = val[length * d + j]
            if v != 0:
                oi[used] = j
                ov[used] = v
                used += 1
        op[i + 1] = used
    return used


@spec
def to_csr_correct(
    off: list[int], val: list[int], order: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int, length: int,
) -> None:
    requires(m >= 0 and n >= 0 and length >= 0 and len(val) == len(off) * length and len(ptr_buf) == m + 1)
    requires(permutation(order, len(off)))
    requires(all(off[order[t]] < off[order[t + 1]] for t in range(len(off) - 1)))
    requires(len(ind_buf) == sum(
        max(min(m + off[d], length, n) - max(off[d], 0), 0) for d in range(len(off))
    ))
    requires(len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    used = to_csr(m, n, length, off, val, order, op, oi, ov)
    a = [[diagonal_get(off, val, length, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_prefix(op, oi, m, n) and used == op[m] and all(ov[k] != 0 for k in range(used)))
    ensures(all(entry(op, oi, ov, i, j) == a[i][j] for i in range(m) for j in range(n)))
