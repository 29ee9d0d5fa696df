"""Binary64 ELL whose rows are sorted and padded at the end with the column count, which stops the row."""

from lgtm import ensures, finite, fma, fold_fma, predicate, requires, same, spec
from lgtm.formats import bounded, sv_get_f64


@predicate
def padded_rows(col: list[int], w: int, m: int, n: int) -> bool:
    return (
        m >= 0 and w >= 0 and len(col) == m * w
        and bounded(col, 0, len(col), n + 1)
        and all(
            col[i * w + s] < col[i * w + t] or col[i * w + t] == n
            for i in range(m) for s in range(w) for t in range(s + 1, w)
        )
    )


def ell_entry(col: list[int], val: list[float], w: int, i: int, j: int) -> float:
    return sv_get_f64(col, val, i * w, i * w + w, j)


def ell_mv(col: list[int], val: list[float], w: int, m: int, x: list[float]) -> list[float]:
    y = [0.0] * m
    for i in range(m):
        acc = 0.0
        for s in range(w):
            j = col[i * w + s]
            if j == len(x):
                break
            acc = fma(val[i * w + s], x[j], acc)
        y[i] = acc
    return y


@spec
def ell_mv_correct(col: list[int], val: list[float], x: list[float], w: int, m: int, n: int) -> None:
    requires(n >= 0 and padded_rows(col, w, m, n) and len(val) == len(col))
    requires(len(x) == n and all(finite(x[j]) for j in range(n)))
    y = ell_mv(col, val, w, m, x)
    a = [[ell_entry(col, val, w, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(same(y[i], fold_fma((a[i][j], x[j]) for j in range(n))) for i in range(m)))
