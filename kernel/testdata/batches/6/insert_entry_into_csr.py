"""Inserts a new entry at a given place in a row of a CSR matrix, whose arrays have one spare cell."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get, offsets, sv


def insert(m: int, ptr: list[int], ind: list[int], val: list[int], i: int, j: int, v: int, at: int) -> None:
    for k in range(len(ind) - 1, at, -1):
        ind[k] = ind[k - 1]
    ind[at] = j
    for k in range(len(val) - 1, at, -1):
        val[k] = val[k - 1]
    val[at] = v
    for later in range(i + 1, m + 1):
        ptr[later] += 1


@spec
def insert_correct(
    ptr: list[int], ind: list[int], val: list[int], m: int, n: int, i: int, j: int, v: int, at: int,
) -> None:
    requires(offsets(ptr, m, len(ind) - 1) and all(sv(ind, ptr[r], ptr[r + 1], n) for r in range(m)))
    requires(len(val) == len(ind) and 0 <= i < m and 0 <= j < n and ptr[i] <= at <= ptr[i + 1])
    requires(all(ind[k] != j for k in range(ptr[i], ptr[i + 1])))
    op = ptr.copy()
    oi = ind.copy()
    ov = val.copy()
    insert(m, op, oi, ov, i, j, v, at)
    old = [[csr_get(ptr, ind, val, r, c) for c in range(n)] for r in range(m)]
    new = [[csr_get(op, oi, ov, r, c) for c in range(n)] for r in range(m)]
    ensures(csr(op, oi, m, n))
    ensures(all(new[r][c] == (v if r == i and c == j else old[r][c]) for r in range(m) for c in range(n)))
