"""HYB SpMV as two helpers: a column-major ELL pass that sets y, then a coordinate pass that adds."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded


def hyb_entry(
    ej: list[int], ex: list[int], width: int, ci: list[int], cj: list[int], cx: list[int], m: int,
    i: int, j: int,
) -> int:
    entry = 0
    for s in range(width):
        if ej[i + s * m] == j:
            entry += ex[i + s * m]
    for k in range(len(cx)):
        if ci[k] == i and cj[k] == j:
            entry += cx[k]
    return entry


def ell_pass(ej: list[int], ex: list[int], width: int, x: list[int], y: list[int]) -> None:
    m = len(y)
    for i in range(m):
        acc = 0
        for s in range(width):
            j = ej[i + s * m]
            if j != -1:
                acc += ex[i + s * m] * x[j]
        y[i] = acc


def coo_pass(ci: list[int], cj: list[int], cx: list[int], x: list[int], y: list[int]) -> None:
    for k in range(len(cx)):
        y[ci[k]] += cx[k] * x[cj[k]]


def hyb_spmv(
    ej: list[int], ex: list[int], width: int, ci: list[int], cj: list[int], cx: list[int],
    x: list[int], y: list[int],
) -> None:
    ell_pass(ej, ex, width, x, y)
    coo_pass(ci, cj, cx, x, y)


@spec
def hyb_spmv_correct(
    ej: list[int], ex: list[int], width: int, ci: list[int], cj: list[int], cx: list[int],
    x: list[int], y: list[int], m: int, n: int,
) -> None:
    requires(len(x) == n and len(y) == m and width >= 0 and len(ej) == width * m and len(ex) == len(ej))
    requires(all(-1 <= ej[k] < n for k in range(len(ej))))
    requires(len(ci) == len(cx) and len(cj) == len(cx))
    requires(bounded(ci, 0, len(ci), m) and bounded(cj, 0, len(cj), n))
    out = y.copy()
    hyb_spmv(ej, ex, width, ci, cj, cx, x, out)
    a = [[hyb_entry(ej, ex, width, ci, cj, cx, m, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
