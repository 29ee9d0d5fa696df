"""Inverts a permutation, and gathers rows by the inverse."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get, sv


def permute(
    m: int, to: list[int], ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    origin = [0] * m
    for i in range(m):
        origin[to[i]] = i
    used = 0
    for r in range(m):
        op[r] = used
        for k in range(ptr[origin[r]], ptr[origin[r] + 1]):
            oi[used] = ind[k]
            ov[used] = val[k]
            used += 1
    op[m] = used


@spec
def permute_correct(
    to: list[int], ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], buf: list[int], m: int,
    n: int,
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(to) == m and sv(to, 0, m, m))
    requires(len(ptr_buf) == m + 1 and len(buf) == len(ind))
    op = ptr_buf.copy()
    oi = buf.copy()
    ov = buf.copy()
    permute(m, to, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(op, oi, m, n))
    ensures(all(b[to[i]][j] == a[i][j] for i in range(m) for j in range(n)))
