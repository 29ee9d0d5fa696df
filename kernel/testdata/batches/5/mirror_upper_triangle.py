"""The upper triangle of a symmetric CSC matrix is mirrored into triplets, which counting turns into CSC."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc, csc_get, offsets, sv


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def counts_to_starts(op: list[int], cursor: list[int], n: int) -> None:
    total = 0
    for j in range(n):
        op[j] = total
        total += cursor[j]
        cursor[j] = op[j]
    op[n] = total


def compress(
    n: int, count: int, row: list[int], col: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    cursor = [0] * n
    for k in range(count):
        cursor[col[k]] += 1
    counts_to_starts(op, cursor, n)
    for k in range(count):
        slot = cursor[col[k]]
        cursor[col[k]] += 1
        oi[slot] = row[k]
        ov[slot] = val[k]
    del cursor


def mirror(
    n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    row = [0] * (2 * ptr[n])
    col = [0] * (2 * ptr[n])
    data = [0] * (2 * ptr[n])
    used = 0
    for j in range(n):
        for k in range(ptr[j], ptr[j + 1]):
            i = ind[k]
            row[used] = i
            col[used] = j
            data[used] = val[k]
            used += 1
            if i < j:
                row[used] = j
                col[used] = i
                data[used] = val[k]
                used += 1
    compress(n, used, row, col, data, op, oi, ov)
    del row
    del col
    del data


@spec
def mirror_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], n: int,
) -> None:
    requires(csc(ptr, ind, n, n) and len(val) == len(ind))
    requires(all(ind[k] <= j for j in range(n) for k in range(ptr[j], ptr[j + 1])))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == 2 * len(ind) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    mirror(n, ptr, ind, val, op, oi, ov)
    a = [[csc_get(ptr, ind, val, min(i, j), max(i, j)) for j in range(n)] for i in range(n)]
    b = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(n)]
    ensures(csr_prefix(op, oi, n, n))
    ensures(all(b[i][j] == a[i][j] for i in range(n) for j in range(n)))
