"""y += A x for a hypersparse matrix that lists only its nonempty columns."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, sorted_sv, sv_get


@predicate
def dcsc(jc: list[int], cp: list[int], ir: list[int], m: int, n: int) -> bool:
    return (
        sorted_sv(jc, 0, len(jc), n)
        and csr(cp, ir, len(jc), m)
        and all(cp[c] < cp[c + 1] for c in range(len(jc)))
    )


def dcsc_get(jc: list[int], cp: list[int], ir: list[int], num: list[int], i: int, j: int) -> int:
    for c in range(len(jc)):
        if jc[c] == j:
            return sv_get(ir, num, cp[c], cp[c + 1], i)
    return 0


def dcsc_gaxpy(
    jc: list[int], cp: list[int], ir: list[int], num: list[int], x: list[int], y: list[int],
) -> None:
    p = 0
    for c in range(len(jc)):
        xj = x[jc[c]]
        while p != cp[c + 1]:
            y[ir[p]] += num[p] * xj
            p += 1


@spec
def dcsc_gaxpy_correct(
    jc: list[int], cp: list[int], ir: list[int], num: list[int], x: list[int], y: list[int], m: int,
    n: int,
) -> None:
    requires(len(x) == n and len(y) == m and dcsc(jc, cp, ir, m, n) and len(num) == len(ir))
    out = y.copy()
    dcsc_gaxpy(jc, cp, ir, num, x, out)
    a = [[dcsc_get(jc, cp, ir, num, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[i] == y[i] + sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
