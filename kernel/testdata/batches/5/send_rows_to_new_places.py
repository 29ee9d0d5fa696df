"""Each row of a CSR matrix is sent to the place that a permutation gives, with or without its values."""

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


def permute_rows(
    m: int, with_values: bool, ptr: list[int], ind: list[int], val: list[int], to: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    for i in range(m):
        op[to[i] + 1] = ptr[i + 1] - ptr[i]
    op[0] = 0
    for i in range(m):
        op[i + 1] += op[i]
    for i in range(m):
        slot = op[to[i]]
        for k in range(ptr[i], ptr[i + 1]):
            oi[slot] = ind[k]
            if with_values:
                ov[slot] = val[k]
            slot += 1


@spec
def permute_rows_correct(
    ptr: list[int], ind: list[int], val: list[int], to: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int, with_values: bool,
) -> None:
    requires(permutation(to, m) and csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    permute_rows(m, with_values, ptr, ind, val, to, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(op, oi, m, n))
    ensures(all(
        stored(op, oi, to[i], j) == stored(ptr, ind, i, j)
        and (not with_values or entry(op, oi, ov, to[i], j) == a[i][j])
        for i in range(m) for j in range(n)
    ))
