"""A binary64 band matrix stored by rows, with half-bandwidth w, times a vector using fused updates."""

from lgtm import ensures, finite, fma, fold_fma, requires, same, spec


def row_band_get(band: list[float], w: int, i: int, j: int) -> float:
    if abs(i - j) > w:
        return 0.0
    return band[i * (2 * w + 1) + j - i + w]


def row_band_mv(band: list[float], w: int, x: list[float]) -> list[float]:
    n = len(x)
    y = [0.0] * n
    for i in range(n):
        acc = 0.0
        for t in range(2 * w + 1):
            j = i + t - w
            if 0 <= j < n:
                acc = fma(band[i * (2 * w + 1) + t], x[j], acc)
        y[i] = acc
    return y


@spec
def row_band_mv_correct(band: list[float], x: list[float], w: int, n: int) -> None:
    requires(w >= 0 and len(x) == n and len(band) == n * (2 * w + 1))
    requires(all(finite(x[j]) for j in range(n)))
    y = row_band_mv(band, w, x)
    a = [[row_band_get(band, w, i, j) for j in range(n)] for i in range(n)]
    ensures(len(y) == n)
    ensures(all(same(y[i], fold_fma((a[i][j], x[j]) for j in range(n))) for i in range(n)))
