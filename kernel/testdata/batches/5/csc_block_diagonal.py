"""Sorted CSC matrices, whose arrays lie end to end, are placed along the diagonal of a larger one."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import sorted_csr, sorted_sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


def copy_range(src: list[int], start: int, count: int, dst: list[int], at: int) -> None:
    for k in range(count):
        dst[at + k] = src[start + k]


@predicate
def before(a: list[int], b: int) -> int:
    return sum(a[h] for h in range(b))


@predicate
def start(width: list[int], count: list[int], ptr: list[int], b: int, j: int) -> int:
    """Where column j of part b starts among all the entries."""
    return before(count, b) + ptr[before(width, b) + b + j]


def place(
    height: list[int], width: list[int], count: list[int], ptr: list[int], ind: list[int], val: list[int],
    op: list[int], oi: list[int], ov: list[int],
) -> None:
    n = 0
    for b in range(len(width)):
        n += width[b]
    used = 0
    left = 0
    top = 0
    for b in range(len(width)):
        for j in range(width[b] + 1):
            op[left + j] = ptr[left + b + j] + used
        for k in range(count[b]):
            oi[used + k] = ind[used + k] + top
        copy_range(val, used, count[b], ov, used)
        used += count[b]
        left += width[b]
        top += height[b]
    op[n] = used


@spec
def place_correct(
    height: list[int], width: list[int], count: list[int], ptr: list[int], ind: list[int], val: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], parts: int,
) -> None:
    requires(len(height) == parts and len(width) == parts and len(count) == parts)
    requires(all(height[b] >= 0 and width[b] >= 0 and count[b] >= 0 for b in range(parts)))
    requires(len(ptr) == before(width, parts) + parts and len(ind) == before(count, parts))
    requires(all(
        ptr[before(width, b) + b] == 0 and ptr[before(width, b) + b + width[b]] == count[b]
        for b in range(parts)
    ))
    requires(all(
        sorted_sv(ind, start(width, count, ptr, b, j), start(width, count, ptr, b, j + 1), height[b])
        for b in range(parts) for j in range(width[b])
    ))
    requires(len(val) == len(ind) and len(ptr_buf) == before(width, parts) + 1)
    requires(len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    place(height, width, count, ptr, ind, val, op, oi, ov)
    ensures(sorted_csr(op, oi, before(width, parts), before(height, parts)))
    ensures(all(
        entry(op, oi, ov, before(width, b) + j, i) == sum(
            val[k] for k in range(start(width, count, ptr, b, j), start(width, count, ptr, b, j + 1))
            if before(height, b) + ind[k] == i
        )
        for b in range(parts) for j in range(width[b]) for i in range(before(height, parts))
    ))
