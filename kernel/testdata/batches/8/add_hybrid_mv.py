"""y += alpha * A * x, where A is the sum of a column-major ELL part and a coordinate list."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import coo, coo_get


@predicate
def column_ell(col: list[int], width: int, m: int, n: int) -> bool:
    """Slot s of row i is at s * m + i. A column out of range marks padding."""
    return (
        m >= 0
        and width >= 0
        and len(col) == m * width
        and all(
            not 0 <= col[s * m + i] < n or col[s * m + i] != col[t * m + i]
            for i in range(m) for s in range(width) for t in range(s + 1, width)
        )
    )


def column_ell_get(col: list[int], val: list[int], width: int, m: int, i: int, j: int) -> int:
    for s in range(width):
        if col[s * m + i] == j:
            return val[s * m + i]
    return 0


def accumulate(
    m: int, n: int, width: int, ec: list[int], ev: list[int], row: list[int], col: list[int],
    val: list[int], alpha: int, x: list[int], y: list[int],
) -> None:
    if len(ev) + len(val) > 0:
        if len(ev) > 0:
            for i in range(m):
                for s in range(width):
                    at = s * m + i
                    if ec[at] >= 0 and ec[at] < n:
                        y[i] += alpha * ev[at] * x[ec[at]]
        if len(val) > 0:
            for k in range(len(val)):
                y[row[k]] += alpha * val[k] * x[col[k]]


@spec
def accumulate_correct(
    ec: list[int], ev: list[int], row: list[int], col: list[int], val: list[int], x: list[int],
    y: list[int], width: int, m: int, n: int, alpha: int,
) -> None:
    requires(column_ell(ec, width, m, n) and len(ev) == len(ec))
    requires(coo(row, col, m, n) and len(val) == len(row) and len(x) == n and len(y) == m)
    out = y.copy()
    accumulate(m, n, width, ec, ev, row, col, val, alpha, x, out)
    a = [[column_ell_get(ec, ev, width, m, i, j) for j in range(n)] for i in range(m)]
    b = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[i] == y[i] + alpha * sum((a[i][j] + b[i][j]) * x[j] for j in range(n)) for i in range(m)))
