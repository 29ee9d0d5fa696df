"""Keeps the diagonal, and each entry whose size reaches a fraction of the largest off its row's diagonal."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, offsets, sv


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def keep_strong(
    n: int, num: int, den: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    used = 0
    op[0] = 0
    for i in range(n):
        largest = 0
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] != i:
                largest = max(largest, abs(val[k]))
        bar = num * largest
        for k in range(ptr[i], ptr[i + 1]):
            if den * abs(val[k]) >= bar:
                if ind[k] != i:
                    oi[used] = ind[k]
                    ov[used] = val[k]
                    used += 1
            if ind[k] == i:
                oi[used] = ind[k]
                ov[used] = val[k]
                used += 1
        op[i + 1] = used


@spec
def keep_strong_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], n: int, num: int, den: int,
) -> None:
    requires(num >= 0 and den > 0 and csr(ptr, ind, n, n) and len(val) == len(ind))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    keep_strong(n, num, den, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    s = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(n)]
    ensures(csr_prefix(op, oi, n, n))
    ensures(all(
        s[i][j] == (
            a[i][j] if i == j or all(den * abs(a[i][j]) >= num * abs(a[i][h]) for h in range(n) if h != i)
            else 0
        )
        for i in range(n) for j in range(n)
    ))
