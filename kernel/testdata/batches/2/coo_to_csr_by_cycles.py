"""A coordinate list becomes CSR in place: each entry displaces the next on the way to its row."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, triplet_get


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


def to_csr(m: int, count: int, row: list[int], col: list[int], val: list[int], cursor: list[int]) -> None:
    for i in range(m + 1):
        cursor[i] = 0
    for k in range(count):
        cursor[row[k] + 1] += 1
    cursor[0] = 0
    for i in range(1, m):
        cursor[i] = cursor[i - 1] + cursor[i]
    start = 0
    placed = 0
    finished = False
    while not finished:
        v = val[start]
        r = row[start]
        c = col[start]
        row[start] = -1
        while True:
            placed += 1
            slot = cursor[r]
            next_v = val[slot]
            next_r = row[slot]
            next_c = col[slot]
            val[slot] = v
            col[slot] = c
            cursor[r] = slot + 1
            if row[slot] < 0:
                break
            v = next_v
            r = next_r
            c = next_c
            row[slot] = -1
            if placed >= count:
                finished = True
                break
        while not finished:
            start += 1
            if start >= count:
                finished = True
            elif row[start] >= 0:
                break
    for i in range(m):
        row[i + 1] = cursor[i]
    row[0] = 0


@spec
def to_csr_correct(
    row: list[int], col: list[int], val: list[int], work_buf: list[int], m: int, n: int,
) -> None:
    requires(m >= 0 and len(col) >= 1 and len(val) == len(col) and len(row) == max(len(col), m + 1))
    requires(bounded(row, 0, len(col), m) and bounded(col, 0, len(col), n) and len(work_buf) == m + 1)
    op = row.copy()
    oi = col.copy()
    ov = val.copy()
    work = work_buf.copy()
    to_csr(m, len(col), op, oi, ov, work)
    a = [[triplet_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(op[0] == 0 and op[m] == len(oi) and all(op[i] <= op[i + 1] for i in range(m)))
    ensures(bounded(oi, 0, len(oi), n))
    ensures(all(entry(op, oi, ov, i, j) == a[i][j] for i in range(m) for j in range(n)))
