"""x := U x for an upper triangular band matrix stored by rows, overwriting x from the top."""

from lgtm import ensures, requires, spec


def band_get(ab: list[int], k: int, i: int, j: int) -> int:
    if i <= j <= i + k:
        return ab[i * (k + 1) + j - i]
    return 0


def tbmv(ab: list[int], k: int, x: list[int]) -> None:
    n = len(x)
    for i in range(n):
        temp = ab[i * (k + 1)] * x[i]
        for d in range(1, min(k, n - 1 - i) + 1):
            temp += ab[i * (k + 1) + d] * x[i + d]
        x[i] = temp


@spec
def tbmv_correct(ab: list[int], k: int, x: list[int], n: int) -> None:
    requires(k >= 0 and len(x) == n and len(ab) == n * (k + 1))
    out = x.copy()
    tbmv(ab, k, out)
    u = [[band_get(ab, k, i, j) for j in range(n)] for i in range(n)]
    ensures(all(out[i] == sum(u[i][j] * x[j] for j in range(n)) for i in range(n)))
