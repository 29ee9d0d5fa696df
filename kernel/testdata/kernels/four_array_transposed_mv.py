"""y = A^T x for CSR with separate begin and end pointers and a run-time index base."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import distinct, sv_get


@predicate
def csr4(pb: list[int], pe: list[int], indx: list[int], base: int, m: int, n: int) -> bool:
    return (
        len(pb) == m
        and len(pe) == m
        and all(base <= pb[i] <= pe[i] <= len(indx) + base for i in range(m))
        and all(base <= indx[k] < n + base for i in range(m) for k in range(pb[i] - base, pe[i] - base))
        and all(distinct(indx, pb[i] - base, pe[i] - base) for i in range(m))
    )


def csr4_get(
    pb: list[int], pe: list[int], indx: list[int], val: list[int], base: int, i: int, j: int,
) -> int:
    return sv_get(indx, val, pb[i] - base, pe[i] - base, j + base)


def csr4_tmv(
    pb: list[int], pe: list[int], indx: list[int], val: list[int], base: int, n: int, x: list[int],
) -> list[int]:
    y = [0] * n
    for i in range(len(pb)):
        for k in range(pb[i] - base, pe[i] - base):
            y[indx[k] - base] += x[i] * val[k]
    return y


@spec
def csr4_tmv_correct(
    pb: list[int], pe: list[int], indx: list[int], val: list[int], x: list[int], base: int, m: int,
    n: int,
) -> None:
    requires((base == 0 or base == 1) and n >= 0 and len(x) == m)
    requires(csr4(pb, pe, indx, base, m, n) and len(val) == len(indx))
    y = csr4_tmv(pb, pe, indx, val, base, n, x)
    a = [[csr4_get(pb, pe, indx, val, base, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == n)
    ensures(all(y[j] == sum(a[i][j] * x[i] for i in range(m)) for j in range(n)))
