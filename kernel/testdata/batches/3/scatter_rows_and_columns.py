"""One permutation sends the rows and the columns of a CSR matrix to their new places."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr, csr_get, distinct


@predicate
def permutation(p: list[int], n: int) -> bool:
    return len(p) == n and bounded(p, 0, n, n) and distinct(p, 0, n)


def exclusive_sums(a: list[int], n: int) -> None:
    total = 0
    for i in range(n):
        count = a[i]
        a[i] = total
        total += count


def permute_both(
    m: int, row_to: list[int], col_to: list[int], ptr: list[int], ind: list[int], val: list[int],
    op: list[int], oi: list[int], ov: list[int],
) -> None:
    for i in range(m):
        op[row_to[i]] = ptr[i + 1] - ptr[i]
    exclusive_sums(op, m + 1)
    for i in range(m):
        source = ptr[i]
        target = op[row_to[i]]
        for k in range(ptr[i + 1] - source):
            oi[target + k] = col_to[ind[source + k]]
            ov[target + k] = val[source + k]


def permute(
    n: int, to: list[int], ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    permute_both(n, to, to, ptr, ind, val, op, oi, ov)


@spec
def permute_correct(
    ptr: list[int], ind: list[int], val: list[int], to: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], n: int,
) -> None:
    requires(permutation(to, n) and csr(ptr, ind, n, n) and len(val) == len(ind))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    permute(n, to, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(n)]
    ensures(csr(op, oi, n, n))
    ensures(all(b[to[i]][to[j]] == a[i][j] for i in range(n) for j in range(n)))
