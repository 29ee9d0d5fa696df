"""The difference of two CSC matrices, where a single row or column is repeated to fill the result."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc_get, offsets, sorted_csr, sorted_sv


@predicate
def sorted_csc_with_room(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return (
        len(ptr) == n + 1
        and offsets(ptr, n, ptr[n])
        and all(sorted_sv(ind, ptr[j], ptr[j + 1], m) for j in range(n))
    )


def column_span(ptr: list[int], columns: int, j: int) -> tuple[int, int]:
    if columns == 1:
        return ptr[0], ptr[1]
    return ptr[j], ptr[j + 1]


def subtract(
    ap: list[int], ai: list[int], av: list[int], am: int, an: int, bp: list[int], bi: list[int],
    bv: list[int], bm: int, bn: int, op: list[int], oi: list[int], ov: list[int], m: int, n: int,
) -> None:
    if m == 0 or n == 0:
        for j in range(n + 1):
            op[j] = 0
        return
    used = 0
    if am == m and bm == m:
        for j in range(n):
            op[j] = used
            p, p_end = column_span(ap, an, j)
            q, q_end = column_span(bp, bn, j)
            ra = ai[p] if p < p_end else m
            rb = bi[q] if q < q_end else m
            while True:
                if ra != rb:
                    if ra < rb:
                        v = av[p]
                        row = ra
                        p += 1
                        ra = ai[p] if p < p_end else m
                    else:
                        v = -bv[q]
                        row = rb
                        q += 1
                        rb = bi[q] if q < q_end else m
                elif ra == m:
                    break
                else:
                    v = av[p] - bv[q]
                    row = ra
                    p += 1
                    ra = ai[p] if p < p_end else m
                    q += 1
                    rb = bi[q] if q < q_end else m
                if v != 0:
                    oi[used] = row
                    ov[used] = v
                    used += 1
    elif am == 1 and bm == 1:
        for j in range(n):
            op[j] = used
            p, p_end = column_span(ap, an, j)
            q, q_end = column_span(bp, bn, j)
            x = av[p] if p < p_end else 0
            y = bv[q] if q < q_end else 0
            v = x - y
            if v != 0:
                for i in range(m):
                    oi[used] = i
                    ov[used] = v
                    used += 1
    elif am == 1:
        for j in range(n):
            op[j] = used
            p, p_end = column_span(ap, an, j)
            q, q_end = column_span(bp, bn, j)
            x = av[p] if p < p_end else 0
            if x == 0:
                while q < q_end:
                    v = x - bv[q]
                    if v != 0:
                        oi[used] = bi[q]
                        ov[used] = v
                        used += 1
                    q += 1
            else:
                rb = bi[q] if q < q_end else m
                for i in range(m):
                    if rb == i:
                        v = x - bv[q]
                        q += 1
                        rb = bi[q] if q < q_end else m
                    else:
                        v = x
                    if v != 0:
                        oi[used] = i
                        ov[used] = v
                        used += 1
    else:
        for j in range(n):
            op[j] = used
            p, p_end = column_span(ap, an, j)
            q, q_end = column_span(bp, bn, j)
            y = bv[q] if q < q_end else 0
            if y == 0:
                while p < p_end:
                    v = av[p] - y
                    if v != 0:
                        oi[used] = ai[p]
                        ov[used] = v
                        used += 1
                    p += 1
            else:
                ra = ai[p] if p < p_end else m
                for i in range(m):
                    if ra == i:
                        v = av[p] - y
                        p += 1
                        ra = ai[p] if p < p_end else m
                    else:
                        v = -y
                    if v != 0:
                        oi[used] = i
                        ov[used] = v
                        used += 1
    op[n] = used


@spec
def subtract_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], am: int, an: int, bm: int, bn: int, m: int,
    n: int,
) -> None:
    requires(m >= 0 and n >= 0 and (am == m or am == 1) and (an == n or an == 1))
    requires((bm == m or bm == 1) and (bn == n or bn == 1))
    requires(sorted_csr(ap, ai, an, am) and len(av) == len(ai))
    requires(sorted_csr(bp, bi, bn, bm) and len(bv) == len(bi))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) >= m * n and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    subtract(ap, ai, av, am, an, bp, bi, bv, bm, bn, op, oi, ov, m, n)
    a = [[csc_get(ap, ai, av, i, j) for j in range(an)] for i in range(am)]
    b = [[csc_get(bp, bi, bv, i, j) for j in range(bn)] for i in range(bm)]
    c = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csc_with_room(op, oi, m, n) and all(ov[k] != 0 for k in range(op[n])))
    ensures(all(
        c[i][j] == a[0 if am == 1 else i][0 if an == 1 else j] - b[0 if bm == 1 else i][0 if bn == 1 else j]
        for i in range(m) for j in range(n)
    ))
