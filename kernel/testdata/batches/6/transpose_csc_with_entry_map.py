"""Transposes a CSC matrix by counting its rows, and records where each entry went."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc, csc_get, sorted_csr, sv


def starts_from_counts(starts: list[int], counts: list[int], m: int) -> None:
    total = 0
    for i in range(m):
        starts[i] = total
        total += counts[i]
        counts[i] = starts[i]


def transpose(
    m: int, n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int], went: list[int],
) -> None:
    op[m] = len(ind)
    cursor = [0] * m
    for k in range(len(ind)):
        cursor[ind[k]] += 1
    starts_from_counts(op, cursor, m)
    for j in range(n):
        for k in range(ptr[j], ptr[j + 1]):
            slot = cursor[ind[k]]
            cursor[ind[k]] += 1
            oi[slot] = j
            ov[slot] = val[k]
            went[k] = slot
    del cursor


@spec
def transpose_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], map_buf: list[int], m: int, n: int,
) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and len(ptr_buf) == m + 1)
    requires(len(ind_buf) == len(ind) and len(val_buf) == len(ind) and len(map_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    went = map_buf.copy()
    transpose(m, n, ptr, ind, val, op, oi, ov, went)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    t = [[csc_get(op, oi, ov, j, i) for i in range(m)] for j in range(n)]
    ensures(sorted_csr(op, oi, m, n))
    ensures(all(t[j][i] == a[i][j] for i in range(m) for j in range(n)))
    ensures(sv(went, 0, len(ind), len(ind)) and all(ov[went[k]] == val[k] for k in range(len(ind))))
