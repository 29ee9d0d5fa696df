"""The gathering and scattering CSR products are adjoint: u . (A v) equals (A^T u) . v."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, offsets


def amux(ia: list[int], ja: list[int], a: list[int], m: int, v: list[int]) -> list[int]:
    y = [0] * m
    for i in range(m):
        t = 0
        for k in range(ia[i], ia[i + 1]):
            t += a[k] * v[ja[k]]
        y[i] = t
    return y


def atmux(ia: list[int], ja: list[int], a: list[int], n: int, u: list[int]) -> list[int]:
    z = [0] * n
    for i in range(len(u)):
        for k in range(ia[i], ia[i + 1]):
            z[ja[k]] += u[i] * a[k]
    return z


@spec
def products_are_adjoint(
    ia: list[int], ja: list[int], a: list[int], u: list[int], v: list[int], m: int, n: int
) -> None:
    requires(offsets(ia, m, len(ja)) and bounded(ja, 0, len(ja), n) and len(a) == len(ja))
    requires(len(u) == m and len(v) == n)
    y = amux(ia, ja, a, m, v)
    z = atmux(ia, ja, a, n, u)
    ensures(sum(u[i] * y[i] for i in range(m)) == sum(z[j] * v[j] for j in range(n)))
