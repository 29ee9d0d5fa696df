"""The flagged rows of a CSC matrix are kept and numbered anew."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc, csc_get


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def rank(flag: list[int], i: int) -> int:
    return sum(1 for h in range(i) if flag[h] != 0)


def keep_rows(
    m: int, n: int, ptr: list[int], ind: list[int], val: list[int], flag: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> int:
    number = [0] * m
    rows = 0
    for i in range(m):
        if flag[i] != 0:
            number[i] = rows
            rows += 1
    used = 0
    for k in range(ptr[n]):
        if flag[ind[k]] != 0:
            used += 1
    assert used <= len(oi)
    if rows == 0:
        for j in range(n + 1):
            op[j] = 0
    else:
        used = 0
        for j in range(n):
            op[j] = used
            for k in range(ptr[j], ptr[j + 1]):
                if flag[ind[k]] != 0:
                    oi[used] = number[ind[k]]
                    ov[used] = val[k]
                    used += 1
        op[n] = used
    del number
    return rows


@spec
def keep_rows_correct(
    ptr: list[int], ind: list[int], val: list[int], flag: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int,
) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and len(flag) == m and len(ptr_buf) == n + 1)
    requires(len(ind_buf) == sum(1 for k in range(len(ind)) if flag[ind[k]] != 0))
    requires(len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    rows = keep_rows(m, n, ptr, ind, val, flag, op, oi, ov)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(rows == rank(flag, m) and csc(op, oi, rows, n))
    ensures(all(
        entry(op, oi, ov, j, rank(flag, i)) == a[i][j] for i in range(m) if flag[i] != 0 for j in range(n)
    ))
