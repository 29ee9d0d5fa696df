"""A CSR matrix is copied backwards into modified sparse row form, which keeps the diagonal apart."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, sv, sv_get


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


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


def to_msr(
    n: int, ptr: list[int], ind: list[int], val: list[int], link: list[int], out: list[int], diag: list[int],
    size: list[int],
) -> None:
    found = 0
    for i in range(n):
        diag[i] = 0
        size[i + 1] = ptr[i + 1] - ptr[i]
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] == i:
                diag[i] = val[k]
                found += 1
                size[i + 1] -= 1
    slot = n + ptr[n] - found
    for i in range(n - 1, -1, -1):
        for k in range(ptr[i + 1] - 1, ptr[i] - 1, -1):
            j = ind[k]
            if j != i:
                out[slot] = val[k]
                link[slot] = j
                slot -= 1
    link[0] = n + 1
    for i in range(n):
        out[i] = diag[i]
        link[i + 1] = link[i] + size[i + 1]


@spec
def to_msr_correct(
    ptr: list[int], ind: list[int], val: list[int], link_buf: list[int], val_buf: list[int],
    diag_buf: list[int], size_buf: list[int], n: int,
) -> None:
    requires(csr(ptr, ind, n, n) and len(val) == len(ind) and len(diag_buf) == n and len(size_buf) == n + 1)
    requires(len(link_buf) >= n + 1 + len(ind) - sum(1 for i in range(n) if stored(ptr, ind, i, i)))
    requires(len(val_buf) == len(link_buf))
    link = link_buf.copy()
    out = val_buf.copy()
    diag = diag_buf.copy()
    size = size_buf.copy()
    to_msr(n, ptr, ind, val, link, out, diag, size)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    b = [[msr_get(link, out, i, j) for j in range(n)] for i in range(n)]
    ensures(msr(link, n))
    ensures(all(b[i][j] == a[i][j] for i in range(n) for j in range(n)))
