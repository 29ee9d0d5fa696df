"""Adds a CSC block, or its transpose, to a CSC matrix under assembly, and records where each entry went.

Column c of the target has room from start[c] to start[c + 1], and is filled up to its cursor.
"""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc, csc_get, offsets, sv, sv_get


@predicate
def partial_csc(start: list[int], cursor: list[int], ind: list[int], m: int, n: int) -> bool:
    return (
        offsets(start, n, len(ind))
        and len(cursor) == n
        and all(cursor[c] <= start[c + 1] and sv(ind, start[c], cursor[c], m) for c in range(n))
    )


def partial_get(start: list[int], cursor: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sv_get(ind, val, start[j], cursor[j], i)


@predicate
def incoming(flip: bool, bp: list[int], bi: list[int], j: int) -> int:
    """How many entries column j of the block has, once it is turned."""
    return sum(1 for k in range(len(bi)) if bi[k] == j) if flip else bp[j + 1] - bp[j]


def place(
    flip: bool, q: int, bp: list[int], bi: list[int], bv: list[int], top: int, left: int,
    cursor: list[int], ind: list[int], val: list[int], where: list[int],
) -> None:
    for j in range(q):
        for k in range(bp[j], bp[j + 1]):
            if flip:
                c = bi[k] + left
                r = j + top
            else:
                c = j + left
                r = bi[k] + top
            slot = cursor[c]
            ind[slot] = r
            val[slot] = bv[k]
            where[k] = slot
            cursor[c] += 1


@spec
def place_correct(
    flip: bool, bp: list[int], bi: list[int], bv: list[int], start: list[int], cursor: list[int],
    ind: list[int], val: list[int], buf: list[int], p: int, q: int, m: int, n: int, top: int, left: int,
) -> None:
    requires(csc(bp, bi, p, q) and len(bv) == len(bi) and len(buf) == len(bi))
    requires(0 <= top <= m - (q if flip else p) and 0 <= left <= n - (p if flip else q))
    requires(partial_csc(start, cursor, ind, m, n) and len(val) == len(ind))
    requires(all(
        cursor[left + j] + incoming(flip, bp, bi, j) <= start[left + j + 1] for j in range(p if flip else q)
    ))
    requires(all(
        ind[k] < top or ind[k] >= top + (q if flip else p)
        for c in range(left, left + (p if flip else q)) for k in range(start[c], cursor[c])
    ))
    oc = cursor.copy()
    oi = ind.copy()
    ov = val.copy()
    where = buf.copy()
    place(flip, q, bp, bi, bv, top, left, oc, oi, ov, where)
    b = [[csc_get(bp, bi, bv, i, j) for j in range(q)] for i in range(p)]
    old = [[partial_get(start, cursor, ind, val, i, j) for j in range(n)] for i in range(m)]
    new = [[partial_get(start, oc, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(partial_csc(start, oc, oi, m, n))
    ensures(all(
        new[i][j] == (
            (b[j - left][i - top] if flip else b[i - top][j - left])
            if top <= i < top + (q if flip else p) and left <= j < left + (p if flip else q)
            else old[i][j]
        )
        for i in range(m) for j in range(n)
    ))
    ensures(all(
        start[left + (bi[k] if flip else j)] <= where[k] < oc[left + (bi[k] if flip else j)]
        and oi[where[k]] == top + (j if flip else bi[k])
        and ov[where[k]] == bv[k]
        for j in range(q) for k in range(bp[j], bp[j + 1])
    ))
