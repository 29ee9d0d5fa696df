"""A band matrix in LAPACK layout, with kl diagonals below and ku above, times a vector."""

from lgtm import ensures, requires, spec


def band_get(ab: list[int], ld: int, kl: int, ku: int, i: int, j: int) -> int:
    if j - ku <= i <= j + kl:
        return ab[ku + i - j + j * ld]
    return 0


def band_mv(ab: list[int], ld: int, kl: int, ku: int, m: int, alpha: int, x: list[int]) -> list[int]:
    y = [0] * m
    for j in range(len(x)):
        temp = alpha * x[j]
        shift = ku - j
        for i in range(max(0, j - ku), min(m, j + kl + 1)):
            y[i] += temp * ab[shift + i + j * ld]
    return y


@spec
def band_mv_correct(
    ab: list[int], x: list[int], ld: int, kl: int, ku: int, alpha: int, m: int, n: int,
) -> None:
    requires(m >= 0 and kl >= 0 and ku >= 0 and ld >= kl + ku + 1)
    requires(len(x) == n and len(ab) == ld * n)
    y = band_mv(ab, ld, kl, ku, m, alpha, x)
    a = [[band_get(ab, ld, kl, ku, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == alpha * sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
