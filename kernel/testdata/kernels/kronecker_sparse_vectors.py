"""The Kronecker product of two sparse vectors, written into a dense one."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv, sv_get


def kron(ai: list[int], av: list[int], m: int, bi: list[int], bv: list[int], n: int) -> list[int]:
    z = [0] * (m * n)
    for p in range(len(ai)):
        origin = ai[p] * n
        for q in range(len(bi)):
            z[origin + bi[q]] = av[p] * bv[q]
    return z


@spec
def kron_correct(ai: list[int], av: list[int], bi: list[int], bv: list[int], m: int, n: int) -> None:
    requires(m >= 0 and sv(ai, 0, len(ai), m) and len(av) == len(ai))
    requires(n >= 0 and sv(bi, 0, len(bi), n) and len(bv) == len(bi))
    z = kron(ai, av, m, bi, bv, n)
    a = [sv_get(ai, av, 0, len(ai), i) for i in range(m)]
    b = [sv_get(bi, bv, 0, len(bi), j) for j in range(n)]
    ensures(len(z) == m * n)
    ensures(all(z[t] == a[t // n] * b[t % n] for t in range(m * n)))
