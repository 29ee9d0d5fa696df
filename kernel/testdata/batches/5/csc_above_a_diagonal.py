"""The part of a sorted CSC matrix on and above a given diagonal: its pointers first, and then its entries."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc_get, sorted_csr


def upper_part(
    n: int, d: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    used = 0
    for j in range(min(max(d + 1, 1), n + 1)):
        op[j] = 0
    for j in range(max(d, 0), n):
        for k in range(ptr[j], ptr[j + 1]):
            if ind[k] > j - d:
                break
            used += 1
        op[j + 1] = used
    for j in range(max(d, 0), n):
        source = ptr[j]
        for slot in range(op[j], op[j + 1]):
            oi[slot] = ind[source]
            ov[slot] = val[source]
            source += 1


@spec
def upper_part_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int, d: int,
) -> None:
    requires(m >= 0 and sorted_csr(ptr, ind, n, m) and len(val) == len(ind) and len(ptr_buf) == n + 1)
    requires(len(ind_buf) == sum(1 for j in range(n) for k in range(ptr[j], ptr[j + 1]) if j - ind[k] >= d))
    requires(len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    upper_part(n, d, ptr, ind, val, op, oi, ov)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    u = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(op, oi, n, m))
    ensures(all(u[i][j] == (a[i][j] if j - i >= d else 0) for i in range(m) for j in range(n)))
