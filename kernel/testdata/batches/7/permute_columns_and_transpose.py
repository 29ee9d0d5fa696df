"""Transposes a CSC matrix while permuting its columns; the pointers serve as cursors, one place ahead."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csc, csc_get, distinct, sorted_csr


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def shifted_starts(ind: list[int], m: int, op: list[int]) -> None:
    for i in range(len(op)):
        op[i] = 0
    for k in range(len(ind)):
        op[ind[k] + 1] += 1
    op[0] = 0
    total = 0
    for i in range(1, m + 1):
        count = op[i]
        op[i] = total
        total += count


def distribute(
    ptr: list[int], ind: list[int], val: list[int], n: int, order: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    for j in range(n):
        c = order[j]
        for k in range(ptr[c], ptr[c + 1]):
            i = ind[k]
            slot = op[i + 1]
            oi[slot] = j
            ov[slot] = val[k]
            op[i + 1] += 1


def permute_transpose(
    ptr: list[int], ind: list[int], val: list[int], m: int, n: int, order: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    shifted_starts(ind, m, op)
    distribute(ptr, ind, val, n, order, op, oi, ov)


@spec
def permute_transpose_correct(
    ptr: list[int], ind: list[int], val: list[int], order: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int,
) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and permutation(order, n))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    permute_transpose(ptr, ind, val, m, n, order, op, oi, ov)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(op, oi, ov, j, i) for i in range(m)] for j in range(n)]
    ensures(sorted_csr(op, oi, m, n))
    ensures(all(b[j][i] == a[i][order[j]] for i in range(m) for j in range(n)))
