"""Each row of a sorted CSC matrix is subtracted from the next, and differences that cancel are taken back."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc_get, offsets, sorted_csr, sorted_sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def sorted_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sorted_sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def differences(
    m: int, n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    if m <= 1:
        for j in range(n + 1):
            op[j] = 0
        return
    used = 0
    op[0] = 0
    for j in range(n):
        previous = -1
        for k in range(ptr[j], ptr[j + 1]):
            i = ind[k]
            v = val[k]
            if i > 0:
                if i == previous + 1:
                    ov[used - 1] += v
                    if ov[used - 1] == 0:
                        used -= 1
                else:
                    oi[used] = i - 1
                    ov[used] = v
                    used += 1
            if i < m - 1:
                oi[used] = i
                ov[used] = -v
                used += 1
            previous = i
        op[j + 1] = used


@spec
def differences_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int,
) -> None:
    requires(m >= 0 and sorted_csr(ptr, ind, n, m) and len(val) == len(ind))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == 2 * len(ind) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    differences(m, n, ptr, ind, val, op, oi, ov)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_prefix(op, oi, n, max(m - 1, 0)))
    ensures(all(entry(op, oi, ov, j, i) == a[i + 1][j] - a[i][j] for i in range(m - 1) for j in range(n)))
