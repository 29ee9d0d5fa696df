"""Builds the CSC matrix of a permutation, or of its inverse."""

from lgtm import ensures, invariant, lemma, requires, spec
from lgtm.formats import csc_get, sorted_csr, sv


def build(n: int, perm: list[int], invert: bool, op: list[int], oi: list[int], ov: list[int]) -> None:
    op[0] = 0
    if not invert:
        for i in range(n):
            op[i + 1] = i + 1
            oi[perm[i]] = i
            ov[i] = 1
    else:
        for i in range(n):
            op[i + 1] = i + 1
            oi[i] = perm[i]
            ov[i] = 1


@spec
def build_correct(
    perm: list[int], ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], n: int, invert: bool,
) -> None:
    requires(len(perm) == n and sv(perm, 0, n, n))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == n and len(val_buf) == n)
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    build(n, perm, invert, op, oi, ov)
    p = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(n)]
    invariant(build, (1, 2), lambda op, ov, i: all(op[r] == r for r in range(i + 1))
              and all(ov[r] == 1 for r in range(i)))
    invariant(build, 1, lambda oi, i: all(oi[perm[r]] == r for r in range(i)))
    invariant(build, 2, lambda oi, i: all(oi[r] == perm[r] for r in range(i)))
    lemma(lambda: all(any(perm[r] == j for r in range(n)) for j in range(n)))
    ensures(sorted_csr(op, oi, n, n))
    ensures(all(
        p[i][j] == int(perm[j] == i if invert else perm[i] == j) for i in range(n) for j in range(n)
    ))
