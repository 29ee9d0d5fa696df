"""CSR matrices of one height, whose arrays lie end to end, are joined from left to right."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def copy_range(src: list[int], start: int, count: int, dst: list[int], at: int) -> None:
    for k in range(count):
        dst[at + k] = src[start + k]


@predicate
def base(ptr: list[int], m: int, b: int) -> int:
    return sum(ptr[h * (m + 1) + m] for h in range(b))


@predicate
def left_edge(width: list[int], b: int) -> int:
    return sum(width[h] for h in range(b))


@predicate
def part_entry(ptr: list[int], ind: list[int], val: list[int], m: int, b: int, i: int, j: int) -> int:
    return sum(
        val[base(ptr, m, b) + k] for k in range(ptr[b * (m + 1) + i], ptr[b * (m + 1) + i + 1])
        if ind[base(ptr, m, b) + k] == j
    )


def stack(
    parts: int, m: int, width: list[int], ptr: list[int], ind: list[int], val: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    shift = [0] * parts
    ptr_at = [0] * parts
    data_at = [0] * parts
    for b in range(1, parts):
        shift[b] = shift[b - 1] + width[b - 1]
        ptr_at[b] = ptr_at[b - 1] + m + 1
        data_at[b] = data_at[b - 1] + ptr[ptr_at[b - 1] + m]
    op[0] = 0
    used = 0
    for i in range(m):
        for b in range(parts):
            lo = ptr[ptr_at[b] + i]
            hi = ptr[ptr_at[b] + i + 1]
            for k in range(hi - lo):
                oi[used + k] = ind[data_at[b] + lo + k] + shift[b]
            copy_range(val, data_at[b] + lo, hi - lo, ov, used)
            used += hi - lo
        op[i + 1] = used


@spec
def stack_correct(
    width: list[int], ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], parts: int, m: int,
) -> None:
    requires(parts >= 1 and m >= 0 and len(width) == parts and len(ptr) == parts * (m + 1))
    requires(all(width[b] >= 0 and ptr[b * (m + 1)] == 0 for b in range(parts)))
    requires(all(ptr[b * (m + 1) + i] <= ptr[b * (m + 1) + i + 1] for b in range(parts) for i in range(m)))
    requires(len(ind) == base(ptr, m, parts) and len(val) == len(ind))
    requires(all(bounded(ind, base(ptr, m, b), base(ptr, m, b + 1), width[b]) for b in range(parts)))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    stack(parts, m, width, ptr, ind, val, op, oi, ov)
    ensures(compressed(op, oi, m, left_edge(width, parts)))
    ensures(all(
        entry(op, oi, ov, i, left_edge(width, b) + j) == part_entry(ptr, ind, val, m, b, i, j)
        for b in range(parts) for i in range(m) for j in range(width[b])
    ))
