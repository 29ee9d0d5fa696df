"""The non-zeros of a lower skyline, in any of three pointer conventions, are packed into CSR if they fit."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets, sorted_sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def sorted_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sorted_sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


@predicate
def row_end(sky: list[int], mode: int, i: int) -> int:
    """One past row i. Item i of sky is the last of row i - 1, the first of row i, or the last of row i."""
    return sky[i + 1] + 1 if mode == 0 else sky[i + 1] if mode == 1 else sky[i] + 1 if i >= 0 else 0


@predicate
def skyline_entry(sky: list[int], val: list[int], mode: int, i: int, j: int) -> int:
    return (
        val[row_end(sky, mode, i) - 1 - (i - j)]
        if 0 <= i - j < row_end(sky, mode, i) - row_end(sky, mode, i - 1) else 0
    )


def pack_skyline(
    n: int, mode: int, sky: list[int], val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> int:
    if mode != 0 and mode != 1 and mode != 2:
        return -1
    used = 0
    last = -1
    if mode == 1:
        last = sky[0] - 1
    if mode == 0:
        last = sky[0]
    for i in range(n):
        op[i] = used
        begin = last + 1
        if mode == 0:
            last = sky[i + 1]
        if mode == 1:
            last = sky[i + 1] - 1
        if mode == 2:
            last = sky[i]
        for k in range(begin, last + 1):
            if val[k] == 0:
                continue
            if used >= len(oi):
                return i + 1
            oi[used] = i - (last - k)
            ov[used] = val[k]
            used += 1
    op[n] = used
    return 0


@spec
def pack_skyline_correct(
    sky: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], n: int,
    mode: int,
) -> None:
    requires(n >= 0 and 0 <= mode <= 2 and len(sky) == n + 1 and row_end(sky, mode, -1) >= 0)
    requires(all(0 <= row_end(sky, mode, i) - row_end(sky, mode, i - 1) <= i + 1 for i in range(n)))
    requires(row_end(sky, mode, n - 1) <= len(val))
    requires(len(ptr_buf) == n + 1 and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    error = pack_skyline(n, mode, sky, val, op, oi, ov)
    ensures((error == 0) == (len(oi) >= sum(
        1 for i in range(n) for j in range(n) if skyline_entry(sky, val, mode, i, j) != 0
    )))
    ensures(error != 0 or (sorted_prefix(op, oi, n, n) and all(ov[k] != 0 for k in range(op[n]))))
    ensures(error != 0 or all(
        entry(op, oi, ov, i, j) == skyline_entry(sky, val, mode, i, j) for i in range(n) for j in range(n)
    ))
