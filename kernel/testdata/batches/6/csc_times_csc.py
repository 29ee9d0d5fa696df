"""The product of two CSC matrices, a column at a time, with a dense accumulator and stamps on its rows."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc, csc_get, offsets, sv


@predicate
def csc_with_room(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return (
        len(ptr) == n + 1
        and offsets(ptr, n, ptr[n])
        and all(sv(ind, ptr[j], ptr[j + 1], m) for j in range(n))
    )


def add_column(
    ap: list[int], ai: list[int], av: list[int], h: int, factor: int, stamps: list[int], acc: list[int],
    stamp: int, oi: list[int], used: int,
) -> int:
    for k in range(ap[h], ap[h + 1]):
        i = ai[k]
        if stamps[i] < stamp:
            stamps[i] = stamp
            oi[used] = i
            used += 1
            acc[i] = factor * av[k]
        else:
            acc[i] += factor * av[k]
    return used


def multiply(
    m: int, n: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int],
    bv: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    stamps = [0] * m
    acc = [0] * m
    used = 0
    for j in range(n):
        op[j] = used
        for k in range(bp[j], bp[j + 1]):
            used = add_column(ap, ai, av, bi[k], bv[k], stamps, acc, j + 1, oi, used)
        for slot in range(op[j], used):
            ov[slot] = acc[oi[slot]]
    op[n] = used


@spec
def multiply_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int, inner: int, n: int,
) -> None:
    requires(csc(ap, ai, m, inner) and len(av) == len(ai) and csc(bp, bi, inner, n) and len(bv) == len(bi))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) >= m * n and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    multiply(m, n, ap, ai, av, bp, bi, bv, op, oi, ov)
    a = [[csc_get(ap, ai, av, i, h) for h in range(inner)] for i in range(m)]
    b = [[csc_get(bp, bi, bv, h, j) for j in range(n)] for h in range(inner)]
    c = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csc_with_room(op, oi, m, n))
    ensures(all(
        c[i][j] == sum(a[i][h] * b[h][j] for h in range(inner)) for i in range(m) for j in range(n)
    ))
