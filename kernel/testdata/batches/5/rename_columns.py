"""The columns of a CSR matrix are renamed by a permutation. Pointers and values are copied on request."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr, csr_get, distinct


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def permute_columns(
    m: int, with_values: bool, ptr: list[int], ind: list[int], val: list[int], to: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    total = ptr[m]
    for k in range(total):
        oi[k] = to[ind[k]]
    if not with_values:
        return
    for i in range(m + 1):
        op[i] = ptr[i]
    for k in range(total):
        ov[k] = val[k]


@spec
def permute_columns_correct(
    ptr: list[int], ind: list[int], val: list[int], to: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int, with_values: bool,
) -> None:
    requires(permutation(to, n) and csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    permute_columns(m, with_values, ptr, ind, val, to, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(ptr, oi, m, n))
    ensures(all(stored(ptr, oi, i, to[j]) == stored(ptr, ind, i, j) for i in range(m) for j in range(n)))
    ensures(not with_values or csr(op, oi, m, n))
    ensures(not with_values or all(
        entry(op, oi, ov, i, to[j]) == a[i][j] for i in range(m) for j in range(n)
    ))
