"""A column-major ELL part and a coordinate list in row order are merged into CSR, row by row."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets, triplet_get, triplets


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


@predicate
def padded_entry(col: list[int], val: list[int], width: int, stride: int, i: int, j: int) -> int:
    return sum(val[s * stride + i] for s in range(width) if col[s * stride + i] == j)


def merge_parts(
    m: int, width: int, stride: int, ec: list[int], ev: list[int], row: list[int], col: list[int],
    val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    op[0] = 0
    used = 0
    k = 0
    for i in range(m):
        for s in range(width):
            v = ev[s * stride + i]
            j = ec[s * stride + i]
            if j != -1:
                ov[used] = v
                oi[used] = j
                used += 1
        while k < len(row) and row[k] == i:
            ov[used] = val[k]
            oi[used] = col[k]
            used += 1
            k += 1
        op[i + 1] = used


@spec
def merge_parts_correct(
    ec: list[int], ev: list[int], row: list[int], col: list[int], val: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], m: int, n: int, width: int, stride: int,
) -> None:
    requires(0 <= m <= stride and width >= 0 and len(ec) == width * stride and len(ev) == len(ec))
    requires(all(-1 <= ec[s * stride + i] < n for s in range(width) for i in range(m)))
    requires(triplets(row, col, m, n) and len(val) == len(row))
    requires(all(row[k] <= row[k + 1] for k in range(len(row) - 1)))
    requires(len(ind_buf) == len(row) + sum(
        1 for s in range(width) for i in range(m) if ec[s * stride + i] != -1
    ))
    requires(len(ptr_buf) == m + 1 and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    merge_parts(m, width, stride, ec, ev, row, col, val, op, oi, ov)
    tail = [[triplet_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(compressed(op, oi, m, n))
    ensures(all(
        entry(op, oi, ov, i, j) == padded_entry(ec, ev, width, stride, i, j) + tail[i][j]
        for i in range(m) for j in range(n)
    ))
