"""Tests whether two sorted CSC matrices have one pattern, and values that differ by at most a tolerance."""

from lgtm import ensures, induction, invariant, predicate, requires, spec
from lgtm.formats import csc_get, sorted_csr


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def close(
    an: int, ap: list[int], ai: list[int], av: list[int], bn: int, bp: list[int], bi: list[int],
    bv: list[int], tolerance: int,
) -> bool:
    if an != bn:
        return False
    for j in range(an):
        if ap[j + 1] != bp[j + 1]:
            return False
        for k in range(ap[j], ap[j + 1]):
            if ai[k] != bi[k] or abs(av[k] - bv[k]) > tolerance:
                return False
    return True


@predicate
def alike(ap: list[int], ai: list[int], bp: list[int], bi: list[int], j: int, m: int) -> bool:
    return all(stored(ap, ai, j, i) == stored(bp, bi, j, i) for i in range(m))


@spec
def close_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int], m: int, an: int,
    bn: int, tolerance: int,
) -> None:
    requires(tolerance >= 0 and sorted_csr(ap, ai, an, m) and len(av) == len(ai))
    requires(sorted_csr(bp, bi, bn, m) and len(bv) == len(bi))
    answer = close(an, ap, ai, av, bn, bp, bi, bv, tolerance)
    a = [[csc_get(ap, ai, av, i, j) for j in range(an)] for i in range(m)]
    b = [[csc_get(bp, bi, bv, i, j) for j in range(bn)] for i in range(m)]
    induction(lambda: all(
        (k < ap[j + 1]) == (k < bp[j + 1]) and (k == ap[j + 1] or ai[k] == bi[k])
        for j in range(min(an, bn)) if ap[j] == bp[j] and alike(ap, ai, bp, bi, j, m)
        for k in range(ap[j], ap[j + 1] + 1)))
    invariant(close, 1, lambda j: ap[j] == bp[j] and all(
        stored(ap, ai, c, i) == stored(bp, bi, c, i) and abs(a[i][c] - b[i][c]) <= tolerance
        for i in range(m) for c in range(j)))
    ensures(answer == (an == bn and all(
        stored(ap, ai, j, i) == stored(bp, bi, j, i) and abs(a[i][j] - b[i][j]) <= tolerance
        for i in range(m) for j in range(an)
    )))
