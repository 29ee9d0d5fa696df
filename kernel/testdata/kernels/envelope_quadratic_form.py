"""x^T A x for a symmetric matrix kept as a diagonal and the envelope of its strict lower triangle."""

from lgtm import ensures, requires, spec
from lgtm.formats import offsets


def envelope_get(diag: list[int], xenv: list[int], env: list[int], i: int, j: int) -> int:
    if i == j:
        return diag[i]
    hi, lo = max(i, j), min(i, j)
    k = xenv[hi + 1] - (hi - lo)
    return env[k] if k >= xenv[hi] else 0


def envelope_form(diag: list[int], xenv: list[int], env: list[int], x: list[int]) -> int:
    total = 0
    for i in range(len(diag)):
        band = xenv[i + 1] - xenv[i]
        off = 0
        for t in range(band):
            off += env[xenv[i] + t] * x[i - band + t]
        total += x[i] * (diag[i] * x[i] + 2 * off)
    return total


@spec
def envelope_form_correct(
    diag: list[int], xenv: list[int], env: list[int], x: list[int], n: int,
) -> None:
    requires(len(diag) == n and len(x) == n and offsets(xenv, n, len(env)))
    requires(all(xenv[i + 1] - xenv[i] <= i for i in range(n)))
    q = envelope_form(diag, xenv, env, x)
    a = [[envelope_get(diag, xenv, env, i, j) for j in range(n)] for i in range(n)]
    ensures(q == sum(x[i] * a[i][j] * x[j] for i in range(n) for j in range(n)))
