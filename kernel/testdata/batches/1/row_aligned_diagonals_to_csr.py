"""Diagonals that are indexed by row are packed into CSR, with or without their zeros."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import distinct, index, offsets, sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def diagonal_get(off: list[int], val: list[int], stride: int, i: int, j: int) -> int:
    d = index(off, 0, len(off), j - i)
    return val[d * stride + i] if d != -1 else 0


def pack_diagonals(
    n: int, keep_zeros: bool, off: list[int], val: list[int], stride: int, op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    op[0] = 0
    used = 0
    for i in range(n):
        for d in range(len(off)):
            j = i + off[d]
            if j < 0 or j >= n:
                continue
            v = val[d * stride + i]
            if not keep_zeros and v == 0:
                continue
            ov[used] = v
            oi[used] = j
            used += 1
        op[i + 1] = used


@spec
def pack_diagonals_correct(
    off: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], n: int,
    stride: int, keep_zeros: bool,
) -> None:
    requires(0 <= n <= stride and distinct(off, 0, len(off)) and len(val) == len(off) * stride)
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == n * len(off) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    pack_diagonals(n, keep_zeros, off, val, stride, op, oi, ov)
    a = [[diagonal_get(off, val, stride, i, j) for j in range(n)] for i in range(n)]
    ensures(csr_prefix(op, oi, n, n))
    ensures(keep_zeros or all(ov[k] != 0 for k in range(op[n])))
    ensures(all(entry(op, oi, ov, i, j) == a[i][j] for i in range(n) for j in range(n)))
