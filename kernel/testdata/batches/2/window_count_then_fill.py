"""A window of a CSR matrix is extracted in two passes: one counts its entries, and one copies them."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def window(
    ptr: list[int], ind: list[int], val: list[int], top: int, bottom: int, left: int, right: int,
    op: list[int], oi: list[int], ov: list[int],
) -> int:
    rows = bottom - top
    total = 0
    for r in range(rows):
        for k in range(ptr[top + r], ptr[top + r + 1]):
            if ind[k] >= left and ind[k] < right:
                total += 1
    used = 0
    op[0] = 0
    for r in range(rows):
        for k in range(ptr[top + r], ptr[top + r + 1]):
            if ind[k] >= left and ind[k] < right:
                oi[used] = ind[k] - left
                ov[used] = val[k]
                used += 1
        op[r + 1] = used
    return total


@spec
def window_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int, top: int, bottom: int, left: int, right: int,
) -> None:
    requires(0 <= top <= bottom <= m and 0 <= left <= right <= n)
    requires(compressed(ptr, ind, m, n) and len(val) == len(ind) and len(ptr_buf) == bottom - top + 1)
    requires(len(ind_buf) == sum(1 for k in range(ptr[top], ptr[bottom]) if left <= ind[k] < right))
    requires(len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    total = window(ptr, ind, val, top, bottom, left, right, op, oi, ov)
    ensures(total == len(oi) and compressed(op, oi, bottom - top, right - left))
    ensures(all(
        entry(op, oi, ov, i - top, j - left) == entry(ptr, ind, val, i, j)
        for i in range(top, bottom) for j in range(left, right)
    ))
