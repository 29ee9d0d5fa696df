"""Makes a CSC matrix of the rows that a mask selects, numbered anew in their order."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc, csc_get


@predicate
def rank(mask: list[int], i: int) -> int:
    return sum(1 for h in range(i) if mask[h] != 0)


def select(m: int, n: int, ptr: list[int], ind: list[int], val: list[int], mask: list[int]):
    assert len(mask) == m
    name = [0] * m
    rows = 0
    for i in range(m):
        if mask[i] != 0:
            name[i] = rows
            rows += 1
    total = 0
    for r in ind:
        if mask[r] != 0:
            total += 1
    op = [0] * (n + 1)
    oi = [0] * total
    ov = [0] * total
    op[n] = total
    slot = 0
    for j in range(n):
        op[j] = slot
        for k in range(ptr[j], ptr[j + 1]):
            old = ind[k]
            if mask[old] != 0:
                oi[slot] = name[old]
                ov[slot] = val[k]
                slot += 1
        op[n] = slot
    return op, oi, ov, rows


@spec
def select_correct(ptr: list[int], ind: list[int], val: list[int], mask: list[int], m: int, n: int) -> None:
    requires(csc(ptr, ind, m, n) and len(val) == len(ind) and len(mask) == m)
    op, oi, ov, rows = select(m, n, ptr, ind, val, mask)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(rows)]
    ensures(rows == rank(mask, m) and csc(op, oi, rows, n) and len(ov) == len(oi))
    ensures(all(b[rank(mask, i)][j] == a[i][j] for i in range(m) if mask[i] != 0 for j in range(n)))
