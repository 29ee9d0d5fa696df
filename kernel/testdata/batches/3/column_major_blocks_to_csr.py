"""A matrix of square column-major blocks is written out as CSR, one block at a time."""

from lgtm import ensures, requires, spec
from lgtm.formats import bsr, csr, csr_get, index


def block_get(ptr: list[int], ind: list[int], val: list[int], b: int, i: int, j: int) -> int:
    k = index(ind, ptr[i // b], ptr[i // b + 1], j // b)
    if k == -1:
        return 0
    return val[(k * b + j % b) * b + i % b]


def unblock(
    mb: int, b: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    for r in range(mb):
        begin = ptr[r] * b * b
        blocks = ptr[r + 1] - ptr[r]
        for s in range(b):
            op[r * b + s] = begin + blocks * b * s
        for k in range(ptr[r], ptr[r + 1]):
            c = ind[k]
            for s in range(b):
                at = op[r * b + s] + (k - ptr[r]) * b
                for t in range(b):
                    ov[at + t] = val[(k * b + t) * b + s]
                    oi[at + t] = c * b + t
    op[mb * b] = len(val)


@spec
def unblock_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], mb: int, nb: int, b: int,
) -> None:
    requires(bsr(ptr, ind, len(val), b, mb, nb))
    requires(len(ptr_buf) == mb * b + 1 and len(ind_buf) == len(val) and len(val_buf) == len(val))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    unblock(mb, b, ptr, ind, val, op, oi, ov)
    a = [[block_get(ptr, ind, val, b, i, j) for j in range(nb * b)] for i in range(mb * b)]
    c = [[csr_get(op, oi, ov, i, j) for j in range(nb * b)] for i in range(mb * b)]
    ensures(csr(op, oi, mb * b, nb * b))
    ensures(all(c[i][j] == a[i][j] for i in range(mb * b) for j in range(nb * b)))
