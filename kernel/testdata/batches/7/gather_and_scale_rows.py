"""Scales the rows of a CSR matrix and gathers them in a new order."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr, csr_get, distinct


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def counts_to_starts(counts: list[int], size: int) -> None:
    total = 0
    for i in range(size):
        count = counts[i] if i < size - 1 else 0
        counts[i] = total
        total += count


def gather(
    scale: list[int], order: list[int], m: int, ptr: list[int], ind: list[int], val: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    for i in range(m):
        r = order[i]
        op[i] = ptr[r + 1] - ptr[r]
    counts_to_starts(op, m + 1)
    for i in range(m):
        r = order[i]
        source = ptr[r]
        target = op[i]
        size = ptr[r + 1] - source
        for t in range(size):
            oi[target + t] = ind[source + t]
        for t in range(size):
            ov[target + t] = val[source + t] * scale[r]


@spec
def gather_correct(
    ptr: list[int], ind: list[int], val: list[int], scale: list[int], order: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and permutation(order, m) and len(scale) == m)
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    gather(scale, order, m, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(op, oi, m, n))
    ensures(all(b[i][j] == scale[order[i]] * a[order[i]][j] for i in range(m) for j in range(n)))
