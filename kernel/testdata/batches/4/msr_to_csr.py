"""Modified sparse row form becomes CSR, with each diagonal entry put before the first column past it."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, sv, sv_get


@predicate
def msr(link: list[int], n: int) -> bool:
    """The first n + 1 items point into the rest, which holds the columns off the diagonal."""
    return (
        0 <= n < len(link)
        and link[0] == n + 1
        and all(sv(link, link[i], link[i + 1], n) for i in range(n))
        and all(link[k] != i for i in range(n) for k in range(link[i], link[i + 1]))
    )


def msr_get(link: list[int], val: list[int], i: int, j: int) -> int:
    if i == j:
        return val[i]
    return sv_get(link, val, link[i], link[i + 1], j)


def to_csr(
    n: int, link: list[int], val: list[int], op: list[int], oi: list[int], ov: list[int], diag: list[int],
    start: list[int],
) -> None:
    for i in range(n):
        diag[i] = val[i]
        start[i] = link[i]
    start[n] = link[n]
    op[0] = 0
    used = 0
    for i in range(n):
        reserved = False
        slot = used + start[i + 1] - start[i]
        for k in range(start[i], start[i + 1]):
            j = link[k]
            if j < i:
                ov[used] = val[k]
                oi[used] = j
                used += 1
            elif reserved:
                ov[used] = val[k]
                oi[used] = j
                used += 1
            else:
                slot = used
                used += 1
                reserved = True
                ov[used] = val[k]
                oi[used] = j
                used += 1
        ov[slot] = diag[i]
        oi[slot] = i
        if not reserved:
            used += 1
        op[i + 1] = used


@spec
def to_csr_correct(
    link: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int], val_buf: list[int],
    diag_buf: list[int], n: int,
) -> None:
    requires(msr(link, n) and len(val) == len(link) and len(diag_buf) == n)
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == link[n] - 1 and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    diag = diag_buf.copy()
    start = ptr_buf.copy()
    to_csr(n, link, val, op, oi, ov, diag, start)
    a = [[msr_get(link, val, i, j) for j in range(n)] for i in range(n)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(n)]
    ensures(csr(op, oi, n, n))
    ensures(all(b[i][j] == a[i][j] for i in range(n) for j in range(n)))
