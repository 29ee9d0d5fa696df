"""Converts column-major ELL to CSR: counts each row, sums the counts, and copies the rows."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get


@predicate
def column_ell(col: list[int], width: int, m: int, n: int) -> bool:
    """Slot s of row i is at s * m + i. A column out of range marks padding."""
    return (
        m >= 0
        and width >= 0
        and len(col) == m * width
        and all(
            not 0 <= col[s * m + i] < n or col[s * m + i] != col[t * m + i]
            for i in range(m) for s in range(width) for t in range(s + 1, width)
        )
    )


def column_ell_get(col: list[int], val: list[int], width: int, m: int, i: int, j: int) -> int:
    for s in range(width):
        if col[s * m + i] == j:
            return val[s * m + i]
    return 0


def compress(m: int, n: int, width: int, col: list[int], val: list[int]):
    ptr = [0] * (m + 1)
    for i in range(m):
        for s in range(width):
            k = s * m + i
            if col[k] >= 0 and col[k] < n:
                ptr[i] += 1
    total = 0
    for i in range(m):
        size = ptr[i]
        ptr[i] = total
        total += size
    ptr[m] = total
    oi = [0] * total
    ov = [0] * total
    for i in range(m):
        slot = ptr[i]
        for s in range(width):
            k = s * m + i
            if col[k] >= 0 and col[k] < n:
                oi[slot] = col[k]
                ov[slot] = val[k]
                slot += 1
    return ptr, oi, ov


@spec
def compress_correct(col: list[int], val: list[int], width: int, m: int, n: int) -> None:
    requires(m > 0 and n > 0 and width > 0 and column_ell(col, width, m, n) and len(val) == len(col))
    op, oi, ov = compress(m, n, width, col, val)
    a = [[column_ell_get(col, val, width, m, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(op, oi, m, n) and len(ov) == len(oi))
    ensures(all(b[i][j] == a[i][j] for i in range(m) for j in range(n)))
