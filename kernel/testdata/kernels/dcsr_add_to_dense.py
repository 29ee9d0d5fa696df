"""The sum of two doubly compressed matrices into a dense one, merging their lists of rows."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, sorted_sv, ucsr_get


def add_row(ptr: list[int], ind: list[int], val: list[int], r: int, c: list[int], base: int) -> None:
    for k in range(ptr[r], ptr[r + 1]):
        c[base + ind[k]] += val[k]


def dcsr_add(
    ar: list[int], ap: list[int], aj: list[int], ax: list[int], br: list[int], bp: list[int],
    bj: list[int], bx: list[int], m: int, n: int,
) -> list[int]:
    c = [0] * (m * n)
    p, q = 0, 0
    while p < len(ar) or q < len(br):
        ia = ar[p] if p < len(ar) else m
        ib = br[q] if q < len(br) else m
        i = min(ia, ib)
        if ia == i:
            add_row(ap, aj, ax, p, c, i * n)
            p += 1
        if ib == i:
            add_row(bp, bj, bx, q, c, i * n)
            q += 1
    return c


@spec
def dcsr_add_correct(
    ar: list[int], ap: list[int], aj: list[int], ax: list[int], br: list[int], bp: list[int],
    bj: list[int], bx: list[int], m: int, n: int,
) -> None:
    requires(m >= 0 and n >= 0)
    requires(sorted_sv(ar, 0, len(ar), m) and csr(ap, aj, len(ar), n) and len(ax) == len(aj))
    requires(sorted_sv(br, 0, len(br), m) and csr(bp, bj, len(br), n) and len(bx) == len(bj))
    c = dcsr_add(ar, ap, aj, ax, br, bp, bj, bx, m, n)
    a = [[ucsr_get(ar, ap, aj, ax, i, j) for j in range(n)] for i in range(m)]
    b = [[ucsr_get(br, bp, bj, bx, i, j) for j in range(n)] for i in range(m)]
    ensures(len(c) == m * n)
    ensures(all(c[i * n + j] == a[i][j] + b[i][j] for i in range(m) for j in range(n)))
