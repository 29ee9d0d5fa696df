"""Copies a sorted CSR matrix with one column replaced by the nonzeros of a dense vector."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def replace(m: int, ptr: list[int], ind: list[int], val: list[int], c: int, x: list[int]):
    op = [0] * (m + 1)
    for i in range(m):
        absent = True
        op[i + 1] = ptr[i + 1] - ptr[i]
        for h in range(ptr[i], ptr[i + 1]):
            if ind[h] == c:
                absent = False
                break
        if absent and x[i] != 0:
            op[i + 1] += 1
        if not absent and x[i] == 0:
            op[i + 1] -= 1
    for i in range(m):
        op[i + 1] += op[i]
    oi = [0] * op[m]
    ov = [0] * op[m]
    for i in range(m):
        slot = op[i]
        k = ptr[i]
        while k < ptr[i + 1]:
            if ind[k] < c:
                oi[slot] = ind[k]
                ov[slot] = val[k]
                slot += 1
            else:
                break
            k += 1
        if x[i] != 0:
            oi[slot] = c
            ov[slot] = x[i]
            slot += 1
        while k < ptr[i + 1]:
            if ind[k] > c:
                oi[slot] = ind[k]
                ov[slot] = val[k]
                slot += 1
            k += 1
    return op, oi, ov


@spec
def replace_correct(
    ptr: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int, c: int,
) -> None:
    requires(sorted_csr(ptr, ind, m, n) and len(val) == len(ind) and len(ind) > 0)
    requires(len(x) == m and 0 <= c < n)
    op, oi, ov = replace(m, ptr, ind, val, c, x)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(op, oi, m, n) and len(ov) == len(oi))
    ensures(all(b[i][j] == (x[i] if j == c else a[i][j]) for i in range(m) for j in range(n)))
