"""A dense matrix updated in place by alpha times the outer product of two sparse vectors."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv, sv_get


def sparse_ger(
    alpha: int, xi: list[int], xv: list[int], yi: list[int], yv: list[int], a: list[int], lda: int,
) -> None:
    if alpha == 0:
        return
    for q in range(len(yi)):
        scale = alpha * yv[q]
        column = yi[q] * lda
        for p in range(len(xi)):
            a[column + xi[p]] += xv[p] * scale


@spec
def sparse_ger_correct(
    alpha: int, xi: list[int], xv: list[int], yi: list[int], yv: list[int], a: list[int], lda: int,
    m: int, n: int,
) -> None:
    requires(0 <= m <= lda and len(a) == n * lda)
    requires(sv(xi, 0, len(xi), m) and len(xv) == len(xi))
    requires(sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    out = a.copy()
    sparse_ger(alpha, xi, xv, yi, yv, out, lda)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(m)]
    y = [sv_get(yi, yv, 0, len(yi), j) for j in range(n)]
    ensures(all(out[j * lda + i] == a[j * lda + i] + alpha * x[i] * y[j] for j in range(n) for i in range(m)))
