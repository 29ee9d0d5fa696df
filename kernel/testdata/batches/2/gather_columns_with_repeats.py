"""Any list of columns is gathered from a CSR matrix, given the order that sorts the list."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, distinct, offsets


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def count_columns(
    m: int, n: int, cols: list[int], ptr: list[int], ind: list[int], ends: list[int], op: list[int],
) -> None:
    for c in range(len(cols)):
        ends[cols[c]] += 1
    total = 0
    op[0] = 0
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            total += ends[ind[k]]
        op[i + 1] = total
    for j in range(1, n):
        ends[j] += ends[j - 1]


def fill_columns(
    order: list[int], ends: list[int], ind: list[int], val: list[int], oi: list[int], ov: list[int],
) -> None:
    used = 0
    for k in range(len(ind)):
        j = ind[k]
        hi = ends[j]
        lo = 0 if j == 0 else ends[j - 1]
        if hi != lo:
            v = val[k]
            for t in range(lo, hi):
                oi[used] = order[t]
                ov[used] = v
                used += 1


def gather(
    m: int, n: int, cols: list[int], order: list[int], ptr: list[int], ind: list[int], val: list[int],
    op: list[int], oi: list[int], ov: list[int],
) -> None:
    ends = [0] * n
    count_columns(m, n, cols, ptr, ind, ends, op)
    fill_columns(order, ends, ind, val, oi, ov)


@spec
def gather_correct(
    ptr: list[int], ind: list[int], val: list[int], cols: list[int], order: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], m: int, n: int, w: int,
) -> None:
    requires(n >= 0 and len(cols) == w and bounded(cols, 0, w, n) and permutation(order, w))
    requires(all(cols[order[t]] <= cols[order[t + 1]] for t in range(w - 1)))
    requires(compressed(ptr, ind, m, n) and len(val) == len(ind) and len(ptr_buf) == m + 1)
    requires(len(ind_buf) == sum(1 for k in range(len(ind)) for c in range(w) if cols[c] == ind[k]))
    requires(len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    gather(m, n, cols, order, ptr, ind, val, op, oi, ov)
    ensures(compressed(op, oi, m, w))
    ensures(all(
        entry(op, oi, ov, i, c) == entry(ptr, ind, val, i, cols[c]) for i in range(m) for c in range(w)
    ))
