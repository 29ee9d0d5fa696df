"""A dense column-major matrix times a sparse one stored by columns, as a series of axpy calls."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, sv_get


def axpy(count: int, alpha: int, x: list[int], x_at: int, y: list[int], y_at: int) -> None:
    for t in range(count):
        y[y_at + t] += alpha * x[x_at + t]


@spec
def axpy_correct(count: int, alpha: int, x: list[int], x_at: int, y: list[int], y_at: int) -> None:
    requires(count >= 0 and 0 <= x_at <= len(x) - count and 0 <= y_at <= len(y) - count)
    out = y.copy()
    axpy(count, alpha, x, x_at, out, y_at)
    ensures(all(out[y_at + t] == y[y_at + t] + alpha * x[x_at + t] for t in range(count)))
    ensures(all(out[k] == y[k] for k in range(len(y)) if k < y_at or k >= y_at + count))


def dense_csc(d: list[int], m: int, cp: list[int], ri: list[int], ax: list[int], p: int) -> list[int]:
    c = [0] * (p * m)
    for j in range(p):
        for k in range(cp[j], cp[j + 1]):
            axpy(m, ax[k], d, ri[k] * m, c, j * m)
    return c


@spec
def dense_csc_correct(
    d: list[int], cp: list[int], ri: list[int], ax: list[int], m: int, n: int, p: int,
) -> None:
    requires(m >= 0 and len(d) == n * m and csr(cp, ri, p, n) and len(ax) == len(ri))
    c = dense_csc(d, m, cp, ri, ax, p)
    s = [[sv_get(ri, ax, cp[j], cp[j + 1], h) for j in range(p)] for h in range(n)]
    ensures(len(c) == p * m)
    ensures(all(
        c[j * m + i] == sum(d[h * m + i] * s[h][j] for h in range(n)) for j in range(p) for i in range(m)
    ))
