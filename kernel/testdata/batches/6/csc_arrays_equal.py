"""Compares two CSC matrices array by array, which decides equality if they are sorted and store no zero."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc, csc_get, sorted_csr


@predicate
def canonical(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> bool:
    return sorted_csr(ptr, ind, n, m) and all(val[k] != 0 for k in range(len(val)))


def equal(
    n: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
) -> bool:
    if len(av) != len(bv):
        return False
    for k in range(len(av)):
        if ai[k] != bi[k]:
            return False
        if av[k] != bv[k]:
            return False
    for j in range(n + 1):
        if ap[j] != bp[j]:
            return False
    return True


@spec
def equal_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int], m: int, n: int,
) -> None:
    requires(csc(ap, ai, m, n) and len(av) == len(ai) and csc(bp, bi, m, n) and len(bv) == len(bi))
    alike = equal(n, ap, ai, av, bp, bi, bv)
    a = [[csc_get(ap, ai, av, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(bp, bi, bv, i, j) for j in range(n)] for i in range(m)]
    ensures(not alike or all(a[i][j] == b[i][j] for i in range(m) for j in range(n)))
    ensures(
        alike
        or not (canonical(ap, ai, av, m, n) and canonical(bp, bi, bv, m, n))
        or any(a[i][j] != b[i][j] for i in range(m) for j in range(n))
    )
