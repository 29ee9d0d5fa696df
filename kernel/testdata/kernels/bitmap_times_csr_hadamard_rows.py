"""Row sums of the element-wise product of a CSR matrix and a bitmap matrix that it probes."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def bitmap_get(present: list[int], cells: list[int], n: int, i: int, j: int) -> int:
    return cells[i * n + j] if present[i * n + j] != 0 else 0


def probe_rows(
    ap: list[int], aj: list[int], ax: list[int], present: list[int], cells: list[int], m: int, n: int
) -> list[int]:
    w = [0] * m
    base = 0
    for i in range(m):
        for p in range(ap[i], ap[i + 1]):
            q = base + aj[p]
            if present[q] == 0:
                continue
            w[i] += ax[p] * cells[q]
        base += n
    return w


@spec
def probe_rows_correct(
    ap: list[int], aj: list[int], ax: list[int], present: list[int], cells: list[int], m: int, n: int
) -> None:
    requires(n >= 0 and csr(ap, aj, m, n) and len(ax) == len(aj))
    requires(len(present) == m * n and len(cells) == m * n)
    w = probe_rows(ap, aj, ax, present, cells, m, n)
    a = [[csr_get(ap, aj, ax, i, j) for j in range(n)] for i in range(m)]
    b = [[bitmap_get(present, cells, n, i, j) for j in range(n)] for i in range(m)]
    ensures(len(w) == m)
    ensures(all(w[i] == sum(a[i][j] * b[i][j] for j in range(n)) for i in range(m)))
