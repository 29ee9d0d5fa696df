"""A matrix of square column-major blocks is written into a zeroed row-major matrix."""

from lgtm import ensures, invariant, predicate, requires, spec
from lgtm.formats import bsr, index


def block_get(ptr: list[int], ind: list[int], val: list[int], b: int, i: int, j: int) -> int:
    k = index(ind, ptr[i // b], ptr[i // b + 1], j // b)
    if k == -1:
        return 0
    return val[(k * b + j % b) * b + i % b]


def to_dense(mb: int, b: int, n: int, ptr: list[int], ind: list[int], val: list[int], out: list[int]) -> None:
    for r in range(mb):
        for k in range(ptr[r], ptr[r + 1]):
            for s in range(b):
                i = r * b + s
                for t in range(b):
                    out[i * n + ind[k] * b + t] = val[(k * b + t) * b + s]


@predicate
def written(ptr: list[int], ind: list[int], b: int, r: int, k: int, i: int, j: int) -> bool:
    """The entry (i, j) comes before block k of block row r."""
    return i // b < r or i // b == r and any(ind[h] == j // b for h in range(ptr[r], k))


@predicate
def written_within(
    ptr: list[int], ind: list[int], b: int, r: int, k: int, s: int, t: int, i: int, j: int,
) -> bool:
    """Or it comes before the place (s, t) in that block."""
    return written(ptr, ind, b, r, k, i, j) or (
        i // b == r and j // b == ind[k] and (i % b < s or i % b == s and j % b < t))


@spec
def to_dense_correct(
    ptr: list[int], ind: list[int], val: list[int], zeros: list[int], mb: int, nb: int, b: int, n: int,
) -> None:
    requires(nb >= 0 and n == nb * b and bsr(ptr, ind, len(val), b, mb, nb))
    requires(len(zeros) == mb * b * n and all(zeros[k] == 0 for k in range(len(zeros))))
    out = zeros.copy()
    to_dense(mb, b, n, ptr, ind, val, out)
    a = [[block_get(ptr, ind, val, b, i, j) for j in range(n)] for i in range(mb * b)]
    invariant(to_dense, 1, lambda out, r: all(
        out[i * n + j] == (a[i][j] if i // b < r else 0) for i in range(mb * b) for j in range(n)))
    invariant(to_dense, 2, lambda out, r, k: all(
        out[i * n + j] == (a[i][j] if written(ptr, ind, b, r, k, i, j) else 0)
        for i in range(mb * b) for j in range(n)))
    invariant(to_dense, 3, lambda out, r, k, s: all(
        out[i * n + j] == (a[i][j] if written_within(ptr, ind, b, r, k, s, 0, i, j) else 0)
        for i in range(mb * b) for j in range(n)))
    invariant(to_dense, 4, lambda out, r, k, s, t: all(
        out[i * n + j] == (a[i][j] if written_within(ptr, ind, b, r, k, s, t, i, j) else 0)
        for i in range(mb * b) for j in range(n)))
    ensures(all(out[i * n + j] == a[i][j] for i in range(mb * b) for j in range(n)))
