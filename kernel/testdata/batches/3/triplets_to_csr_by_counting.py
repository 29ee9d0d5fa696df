"""Triplets in any order are dealt into CSR rows by counting. Repeated coordinates stay apart."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets, triplet_get, triplets


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def summed_get(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    total = 0
    for k in range(ptr[i], ptr[i + 1]):
        if ind[k] == j:
            total += val[k]
    return total


def exclusive_sums(a: list[int], n: int) -> None:
    total = 0
    for i in range(n):
        count = a[i]
        a[i] = total
        total += count


def to_csr(
    m: int, row: list[int], col: list[int], val: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    for i in range(m):
        op[i] = 0
    for k in range(len(row)):
        op[row[k]] += 1
    exclusive_sums(op, m)
    op[m] = len(row)
    for k in range(len(row)):
        i = row[k]
        slot = op[i]
        oi[slot] = col[k]
        ov[slot] = val[k]
        op[i] += 1
    previous = 0
    for i in range(m + 1):
        end = op[i]
        op[i] = previous
        previous = end


@spec
def to_csr_correct(
    row: list[int], col: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int,
) -> None:
    requires(triplets(row, col, m, n) and len(val) == len(row))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(row) and len(val_buf) == len(row))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    to_csr(m, row, col, val, op, oi, ov)
    a = [[triplet_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    b = [[summed_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(compressed(op, oi, m, n))
    ensures(all(b[i][j] == a[i][j] for i in range(m) for j in range(n)))
