"""(I + L) x = b for a strict lower skyline, each row reduced by a dense dot product helper."""

from lgtm import ensures, requires, spec
from lgtm.formats import offsets


def envelope_get(xenv: list[int], env: list[int], i: int, j: int) -> int:
    if j >= i or i - j > xenv[i + 1] - xenv[i]:
        return 0
    return env[xenv[i + 1] - (i - j)]


def dense_dot(count: int, a: list[int], a0: int, b: list[int], b0: int) -> int:
    s = 0
    for t in range(count):
        s += a[a0 + t] * b[b0 + t]
    return s


def envelope_solve(xenv: list[int], env: list[int], b: list[int]) -> list[int]:
    x = [0] * len(b)
    for i in range(len(b)):
        band = xenv[i + 1] - xenv[i]
        x[i] = b[i] - dense_dot(band, env, xenv[i], x, i - band)
    return x


@spec
def envelope_solve_correct(xenv: list[int], env: list[int], b: list[int], n: int) -> None:
    requires(offsets(xenv, n, len(env)) and len(b) == n)
    requires(all(xenv[i + 1] - xenv[i] <= i for i in range(n)))
    x = envelope_solve(xenv, env, b)
    low = [[envelope_get(xenv, env, i, j) for j in range(n)] for i in range(n)]
    ensures(len(x) == n)
    ensures(all(x[i] + sum(low[i][j] * x[j] for j in range(n)) == b[i] for i in range(n)))
