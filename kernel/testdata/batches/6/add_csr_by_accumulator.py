"""alpha * A + beta * B for CSR matrices with unsorted rows, through an accumulator that counts its rounds."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, offsets, sv


@predicate
def csr_with_room(ptr: list[int], ind: list[int], used: int, m: int, n: int) -> bool:
    return offsets(ptr, m, used) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def spread(
    ind: list[int], val: list[int], lo: int, hi: int, factor: int, seen: list[int], acc: list[int],
    rounds: int, oi: list[int], used: int,
) -> int:
    for k in range(lo, hi):
        j = ind[k]
        if seen[j] < rounds + 1:
            seen[j] = rounds + 1
            oi[used] = j
            used += 1
            acc[j] = factor * val[k]
        else:
            acc[j] += factor * val[k]
    return used


def combine(
    m: int, n: int, alpha: int, ap: list[int], ai: list[int], av: list[int], beta: int, bp: list[int],
    bi: list[int], bv: list[int], op: list[int], oi: list[int], ov: list[int],
) -> int:
    seen = [0] * n
    acc = [0] * n
    rounds = 0
    collected = 0
    used = 0
    op[0] = 0
    for i in range(m):
        used = spread(ai, av, ap[i], ap[i + 1], alpha, seen, acc, rounds, oi, used)
        used = spread(bi, bv, bp[i], bp[i + 1], beta, seen, acc, rounds, oi, used)
        for slot in range(collected, used):
            ov[slot] = acc[oi[slot]]
        collected = used
        rounds += 1
        op[i + 1] = used
    return used


@spec
def combine_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int, n: int, alpha: int, beta: int,
) -> None:
    requires(n >= 0 and csr(ap, ai, m, n) and len(av) == len(ai) and csr(bp, bi, m, n) and len(bv) == len(bi))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) >= len(ai) + len(bi) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    used = combine(m, n, alpha, ap, ai, av, beta, bp, bi, bv, op, oi, ov)
    a = [[csr_get(ap, ai, av, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(bp, bi, bv, i, j) for j in range(n)] for i in range(m)]
    c = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr_with_room(op, oi, used, m, n))
    ensures(all(c[i][j] == alpha * a[i][j] + beta * b[i][j] for i in range(m) for j in range(n)))
