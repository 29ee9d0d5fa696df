"""The diagonal is removed from a CSR pattern: one pass makes the pointers, and another copies the columns."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def drop_diagonal(m: int, ptr: list[int], ind: list[int], op: list[int], oi: list[int]) -> None:
    dropped = 0
    op[0] = ptr[0]
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] == i:
                dropped += 1
        op[i + 1] = ptr[i + 1] - dropped
    used = 0
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] != i:
                oi[used] = ind[k]
                used += 1


@spec
def drop_diagonal_correct(
    ptr: list[int], ind: list[int], ptr_buf: list[int], ind_buf: list[int], n: int,
) -> None:
    requires(csr(ptr, ind, n, n) and len(ptr_buf) == n + 1)
    requires(len(ind_buf) == len(ind) - sum(1 for i in range(n) if stored(ptr, ind, i, i)))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    drop_diagonal(n, ptr, ind, op, oi)
    ensures(csr(op, oi, n, n))
    ensures(all(
        stored(op, oi, i, j) == (i != j and stored(ptr, ind, i, j)) for i in range(n) for j in range(n)
    ))
