"""CSR SpMV that takes each row in masked strips of four lanes and then adds the lanes up."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get, sv, sv_get

LANES = 4


def strip_dot(ind: list[int], val: list[int], lo: int, hi: int, x: list[int]) -> int:
    total = 0
    for base in range(lo, hi, LANES):
        partial = 0
        for lane in range(min(LANES, hi - base)):
            partial += val[base + lane] * x[ind[base + lane]]
        total += partial
    return total


@spec
def strip_dot_correct(ind: list[int], val: list[int], lo: int, hi: int, x: list[int], n: int) -> None:
    requires(len(x) == n and sv(ind, lo, hi, n) and len(val) == len(ind))
    s = strip_dot(ind, val, lo, hi, x)
    v = [sv_get(ind, val, lo, hi, j) for j in range(n)]
    ensures(s == sum(v[j] * x[j] for j in range(n)))


def strip_mv(ptr: list[int], ind: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    lo = ptr[0]
    for i in range(m):
        hi = ptr[i + 1]
        y[i] = strip_dot(ind, val, lo, hi, x)
        lo = hi
    return y


@spec
def strip_mv_correct(ptr: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int) -> None:
    requires(len(x) == n and csr(ptr, ind, m, n) and len(val) == len(ind))
    y = strip_mv(ptr, ind, val, m, x)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
