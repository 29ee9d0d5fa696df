"""Takes sorted rows, which may repeat, and any columns from a CSC matrix, bisecting once for each row in use."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, csc_get, sorted_csr


def lower_bound(keys: list[int], lo: int, hi: int, key: int) -> int:
    while lo < hi:
        mid = (lo + hi) // 2
        if keys[mid] < key:
            lo = mid + 1
        else:
            hi = mid
    return lo


def take(
    ptr: list[int], ind: list[int], val: list[int], m: int, rows: list[int], cols: list[int],
) -> tuple[list[int], list[int], list[int]]:
    height = len(rows)
    width = len(cols)
    op = [0] * (width + 1)
    # First how often each row occurs, then where it starts in `rows`.
    table = [0] * m
    for j in range(width):
        c = cols[j]
        for k in range(ptr[c], ptr[c + 1]):
            table[ind[k]] += 1
    total = 0
    at = 0
    for r in range(m):
        count = table[r]
        if count == 0:
            continue
        at = lower_bound(rows, at, height, r)
        table[r] = at
        while at < height and rows[at] == r:
            total += count
            at += 1
        if at >= height:
            for later in range(r + 1, m):
                table[later] = at
            break
    oi = [0] * total
    ov = [0] * total
    op[width] = total
    used = 0
    for j in range(width):
        c = cols[j]
        p = ptr[c]
        end = ptr[c + 1]
        while p < end:
            row = ind[p]
            at = table[row]
            if at >= height:
                break
            if at >= 0:
                while rows[at] == row:
                    oi[used] = at
                    ov[used] = val[p]
                    used += 1
                    at += 1
                    if at >= height:
                        break
            p += 1
        op[j + 1] = used
    return op, oi, ov


@spec
def take_correct(
    ptr: list[int], ind: list[int], val: list[int], rows: list[int], cols: list[int], m: int, n: int,
) -> None:
    requires(m >= 0 and sorted_csr(ptr, ind, n, m) and len(val) == len(ind))
    requires(bounded(rows, 0, len(rows), m) and bounded(cols, 0, len(cols), n))
    requires(all(rows[s] <= rows[t] for s in range(len(rows)) for t in range(s, len(rows))))
    op, oi, ov = take(ptr, ind, val, m, rows, cols)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(op, oi, ov, i, j) for j in range(len(cols))] for i in range(len(rows))]
    ensures(sorted_csr(op, oi, len(cols), len(rows)) and len(ov) == len(oi))
    ensures(all(b[i][j] == a[rows[i]][cols[j]] for i in range(len(rows)) for j in range(len(cols))))
