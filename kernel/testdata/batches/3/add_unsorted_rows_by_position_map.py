"""The sum of two unsorted CSR matrices, or its pattern, if it fits, with a map from columns to positions."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, offsets, sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def add(
    m: int, n: int, with_values: bool, ap: list[int], ai: list[int], av: list[int], bp: list[int],
    bi: list[int], bv: list[int], op: list[int], oi: list[int], ov: list[int], where: list[int],
) -> int:
    used = 0
    op[0] = 0
    for j in range(n):
        where[j] = -1
    for i in range(m):
        for k in range(ap[i], ap[i + 1]):
            col = ai[k]
            if used >= len(oi):
                return i + 1
            oi[used] = col
            if with_values:
                ov[used] = av[k]
            where[col] = used
            used += 1
        for k in range(bp[i], bp[i + 1]):
            col = bi[k]
            slot = where[col]
            if slot == -1:
                if used >= len(oi):
                    return i + 1
                oi[used] = col
                if with_values:
                    ov[used] = bv[k]
                where[col] = used
                used += 1
            elif with_values:
                ov[slot] += bv[k]
        for k in range(op[i], used):
            where[oi[k]] = -1
        op[i + 1] = used
    return 0


@spec
def add_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], work_buf: list[int], m: int, n: int,
    with_values: bool,
) -> None:
    requires(len(ptr_buf) == m + 1 and len(work_buf) == n and len(val_buf) == len(ind_buf))
    requires(csr(ap, ai, m, n) and len(av) == len(ai) and csr(bp, bi, m, n) and len(bv) == len(bi))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    work = work_buf.copy()
    error = add(m, n, with_values, ap, ai, av, bp, bi, bv, op, oi, ov, work)
    a = [[csr_get(ap, ai, av, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(bp, bi, bv, i, j) for j in range(n)] for i in range(m)]
    ensures((error == 0) == (len(oi) >= sum(
        1 for i in range(m) for j in range(n) if stored(ap, ai, i, j) or stored(bp, bi, i, j)
    )))
    ensures(error != 0 or csr_prefix(op, oi, m, n))
    ensures(error != 0 or all(
        stored(op, oi, i, j) == (stored(ap, ai, i, j) or stored(bp, bi, i, j))
        and (not with_values or entry(op, oi, ov, i, j) == a[i][j] + b[i][j])
        for i in range(m) for j in range(n)
    ))
