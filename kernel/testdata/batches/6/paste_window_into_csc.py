"""Copies a window of one CSC matrix into another, in place: clears the target, then sets each entry."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc, csc_get, index, offsets, sv


@predicate
def csc_with_room(ptr: list[int], ind: list[int], used: int, m: int, n: int) -> bool:
    return offsets(ptr, n, used) and all(sv(ind, ptr[j], ptr[j + 1], m) for j in range(n))


def clear(
    n: int, ptr: list[int], ind: list[int], val: list[int], used: int, i0: int, i1: int, j0: int, j1: int,
) -> int:
    for j in range(j1 - 1, j0 - 1, -1):
        gone = 0
        for k in range(ptr[j], ptr[j + 1]):
            if i0 <= ind[k] < i1:
                gone += 1
            elif gone > 0:
                ind[k - gone] = ind[k]
                val[k - gone] = val[k]
        if gone > 0:
            for k in range(ptr[j + 1], used):
                ind[k - gone] = ind[k]
                val[k - gone] = val[k]
            used -= gone
            for later in range(j + 1, n + 1):
                ptr[later] -= gone
    return used


def put(n: int, ptr: list[int], ind: list[int], val: list[int], used: int, i: int, j: int, v: int) -> int:
    at = index(ind, ptr[j], ptr[j + 1], i)
    if at >= 0:
        val[at] = v
        return used
    at = ptr[j]
    while at < ptr[j + 1] and ind[at] <= i:
        at += 1
    for later in range(j + 1, n + 1):
        ptr[later] += 1
    for k in range(used, at, -1):
        ind[k] = ind[k - 1]
        val[k] = val[k - 1]
    ind[at] = i
    val[at] = v
    return used + 1


def paste(
    ap: list[int], ai: list[int], av: list[int], i0: int, i1: int, j0: int, j1: int,
    n: int, ptr: list[int], ind: list[int], val: list[int], used: int, top: int, left: int,
) -> int:
    used = clear(n, ptr, ind, val, used, top, top + i1 - i0, left, left + j1 - j0)
    for j in range(j0, j1):
        for k in range(ap[j], ap[j + 1]):
            if i0 <= ai[k] < i1:
                used = put(n, ptr, ind, val, used, ai[k] - i0 + top, j - j0 + left, av[k])
    return used


@spec
def paste_correct(
    ap: list[int], ai: list[int], av: list[int], ptr: list[int], ind: list[int], val: list[int], used: int,
    ma: int, na: int, m: int, n: int, i0: int, i1: int, j0: int, j1: int, top: int, left: int,
) -> None:
    requires(0 <= i0 <= i1 <= ma and 0 <= top and top + i1 - i0 <= m)
    requires(0 <= j0 <= j1 <= na and 0 <= left and left + j1 - j0 <= n)
    requires(csc(ap, ai, ma, na) and len(av) == len(ai))
    requires(len(ind) >= used + len(ai) and len(val) == len(ind) and csc_with_room(ptr, ind, used, m, n))
    op = ptr.copy()
    oi = ind.copy()
    ov = val.copy()
    total = paste(ap, ai, av, i0, i1, j0, j1, n, op, oi, ov, used, top, left)
    a = [[csc_get(ap, ai, av, i, j) for j in range(na)] for i in range(ma)]
    old = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    new = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csc_with_room(op, oi, total, m, n))
    ensures(all(
        new[i][j] == (
            a[i - top + i0][j - left + j0]
            if top <= i < top + i1 - i0 and left <= j < left + j1 - j0
            else old[i][j]
        )
        for i in range(m) for j in range(n)
    ))
