"""Takes evenly spaced rows, upwards or downwards, and any list of columns from a CSC matrix."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, csc_get, sorted_csr


def place_in_range(start: int, step: int, count: int, row: int) -> int:
    t = (row - start) // step
    if (row - start) % step == 0 and 0 <= t < count:
        return t
    return -1


def take(
    ptr: list[int], ind: list[int], val: list[int], start: int, step: int, count: int, cols: list[int],
) -> tuple[list[int], list[int], list[int]]:
    op = [0] * (len(cols) + 1)
    total = 0
    for j in range(len(cols)):
        c = cols[j]
        for k in range(ptr[c], ptr[c + 1]):
            total += int(place_in_range(start, step, count, ind[k]) >= 0)
        op[j + 1] = total
    oi = [0] * total
    ov = [0] * total
    used = 0
    for j in range(len(cols)):
        c = cols[j]
        for t in range(ptr[c + 1] - ptr[c]):
            k = ptr[c] + t if step > 0 else ptr[c + 1] - 1 - t
            i = place_in_range(start, step, count, ind[k])
            if i >= 0:
                oi[used] = i
                ov[used] = val[k]
                used += 1
    return op, oi, ov


@spec
def take_correct(
    ptr: list[int], ind: list[int], val: list[int], cols: list[int], m: int, n: int, start: int, step: int,
    count: int,
) -> None:
    requires(m >= 0 and sorted_csr(ptr, ind, n, m) and len(val) == len(ind))
    requires(step != 0 and count >= 0 and bounded(cols, 0, len(cols), n))
    requires(count == 0 or (0 <= start < m and 0 <= start + (count - 1) * step < m))
    op, oi, ov = take(ptr, ind, val, start, step, count, cols)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(op, oi, ov, i, j) for j in range(len(cols))] for i in range(count)]
    ensures(sorted_csr(op, oi, len(cols), count) and len(ov) == len(oi))
    ensures(all(b[i][j] == a[start + i * step][cols[j]] for i in range(count) for j in range(len(cols))))
