"""A doubly compressed column matrix times a sparse vector, intersecting their column lists."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, sorted_sv, sv_get, ucsr_get


def dcsc_entry(jc: list[int], cp: list[int], ir: list[int], num: list[int], i: int, j: int) -> int:
    return ucsr_get(jc, cp, ir, num, j, i)


def dcsc_spmspv(
    jc: list[int], cp: list[int], ir: list[int], num: list[int], xi: list[int], xv: list[int],
    m: int,
) -> list[int]:
    y = [0] * m
    c, q = 0, 0
    while c < len(jc) and q < len(xi):
        if jc[c] < xi[q]:
            c += 1
            continue
        if jc[c] == xi[q]:
            for p in range(cp[c], cp[c + 1]):
                y[ir[p]] += num[p] * xv[q]
            c += 1
        q += 1
    return y


@spec
def dcsc_spmspv_correct(
    jc: list[int], cp: list[int], ir: list[int], num: list[int], xi: list[int], xv: list[int],
    m: int, n: int,
) -> None:
    requires(m >= 0 and sorted_sv(jc, 0, len(jc), n) and csr(cp, ir, len(jc), m) and len(num) == len(ir))
    requires(sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    y = dcsc_spmspv(jc, cp, ir, num, xi, xv, m)
    a = [[dcsc_entry(jc, cp, ir, num, i, j) for j in range(n)] for i in range(m)]
    x = [sv_get(xi, xv, 0, len(xi), j) for j in range(n)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
