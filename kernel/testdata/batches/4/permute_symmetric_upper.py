"""The upper triangle of a symmetric CSC matrix is permuted on both sides, and stays an upper triangle."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csc, csc_get, distinct, offsets, sv


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def counts_to_starts(op: list[int], cursor: list[int], n: int) -> None:
    total = 0
    for j in range(n):
        op[j] = total
        total += cursor[j]
        cursor[j] = op[j]
    op[n] = total


def permute(
    n: int, ptr: list[int], ind: list[int], val: list[int], to: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    cursor = [0] * n
    for j in range(n):
        c = to[j]
        for k in range(ptr[j], ptr[j + 1]):
            i = ind[k]
            if i > j:
                continue
            cursor[max(to[i], c)] += 1
    counts_to_starts(op, cursor, n)
    for j in range(n):
        c = to[j]
        for k in range(ptr[j], ptr[j + 1]):
            i = ind[k]
            if i > j:
                continue
            r = to[i]
            slot = cursor[max(r, c)]
            cursor[max(r, c)] += 1
            oi[slot] = min(r, c)
            ov[slot] = val[k]
    del cursor


@spec
def permute_correct(
    ptr: list[int], ind: list[int], val: list[int], to: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], n: int,
) -> None:
    requires(permutation(to, n) and csc(ptr, ind, n, n) and len(val) == len(ind))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    permute(n, ptr, ind, val, to, op, oi, ov)
    a = [[csc_get(ptr, ind, val, min(i, j), max(i, j)) for j in range(n)] for i in range(n)]
    b = [[csc_get(op, oi, ov, min(i, j), max(i, j)) for j in range(n)] for i in range(n)]
    ensures(csr_prefix(op, oi, n, n) and all(bounded(oi, op[j], op[j + 1], j + 1) for j in range(n)))
    ensures(all(b[to[i]][to[j]] == a[i][j] for i in range(n) for j in range(n)))
