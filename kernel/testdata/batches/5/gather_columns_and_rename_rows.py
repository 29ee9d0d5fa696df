"""The columns of a CSC matrix are gathered in the order of one permutation, and another renames its rows."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csc, csc_get, distinct


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def permute(
    n: int, ptr: list[int], ind: list[int], val: list[int], row_to: list[int], col_from: list[int],
    op: list[int], oi: list[int], ov: list[int],
) -> None:
    used = 0
    for c in range(n):
        op[c] = used
        j = col_from[c]
        for k in range(ptr[j], ptr[j + 1]):
            ov[used] = val[k]
            oi[used] = row_to[ind[k]]
            used += 1
    op[n] = used


@spec
def permute_correct(
    ptr: list[int], ind: list[int], val: list[int], row_to: list[int], col_from: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(permutation(row_to, m) and permutation(col_from, n))
    requires(csc(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    permute(n, ptr, ind, val, row_to, col_from, op, oi, ov)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csc(op, oi, m, n))
    ensures(all(b[row_to[i]][c] == a[i][col_from[c]] for i in range(m) for c in range(n)))
