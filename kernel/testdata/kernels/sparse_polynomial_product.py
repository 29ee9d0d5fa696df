"""The product of two sparse polynomials into dense coefficients, truncated after degree n - 1."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv, sv, sv_get


def truncated_product(pe: list[int], pc: list[int], qe: list[int], qc: list[int], n: int) -> list[int]:
    r = [0] * n
    for s in range(len(pe)):
        for t in range(len(qe)):
            degree = pe[s] + qe[t]
            if degree >= n:
                break
            r[degree] += pc[s] * qc[t]
    return r


@spec
def truncated_product_correct(pe: list[int], pc: list[int], qe: list[int], qc: list[int], n: int) -> None:
    requires(n >= 0 and sv(pe, 0, len(pe), n) and len(pc) == len(pe))
    requires(sorted_sv(qe, 0, len(qe), n) and len(qc) == len(qe))
    r = truncated_product(pe, pc, qe, qc, n)
    p = [sv_get(pe, pc, 0, len(pe), i) for i in range(n)]
    q = [sv_get(qe, qc, 0, len(qe), i) for i in range(n)]
    ensures(len(r) == n)
    ensures(all(r[d] == sum(p[i] * q[d - i] for i in range(d + 1)) for d in range(n)))
