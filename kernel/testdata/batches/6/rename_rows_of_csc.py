"""Sends each row of a CSC matrix to a new place. The values and the pointers are copied as they are."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get, sv


def rename_rows(
    n: int, place: list[int], ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    for k in range(len(val)):
        ov[k] = val[k]
    for j in range(n + 1):
        op[j] = ptr[j]
    lo = 0
    for j in range(n):
        hi = op[j + 1]
        for k in range(lo, hi):
            oi[k] = place[ind[k]]
        lo = hi


@spec
def rename_rows_correct(
    place: list[int], ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and sv(place, 0, m, m))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    rename_rows(n, place, ptr, ind, val, op, oi, ov)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csc(op, oi, m, n))
    ensures(all(b[place[i]][j] == a[i][j] for i in range(m) for j in range(n)))
