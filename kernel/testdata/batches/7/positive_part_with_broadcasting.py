"""The positive part of a CSC matrix, where a single row or column is repeated to fill the result."""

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


def positive_part(
    ap: list[int], ai: list[int], av: list[int], am: int, an: int, op: list[int], oi: list[int],
    ov: list[int], m: int, n: int,
) -> None:
    if m == 0 or n == 0:
        for j in range(n + 1):
            op[j] = 0
        return
    used = 0
    if am == m:
        for j in range(n):
            op[j] = used
            lo, hi = column_span(ap, an, j)
            for k in range(lo, hi):
                v = max(av[k], 0)
                if v != 0:
                    oi[used] = ai[k]
                    ov[used] = v
                    used += 1
    else:
        for j in range(n):
            op[j] = used
            lo, hi = column_span(ap, an, j)
            x = av[lo] if lo < hi else 0
            v = max(x, 0)
            if v != 0:
                for i in range(m):
                    oi[used] = i
                    ov[used] = v
                    used += 1
    op[n] = used


@spec
def positive_part_correct(
    ap: list[int], ai: list[int], av: list[int], ptr_buf: list[int], ind_buf: list[int], val_buf: list[int],
    am: int, an: int, m: int, n: int,
) -> None:
    requires(m >= 0 and n >= 0 and (am == m or am == 1) and (an == n or an == 1))
    requires(sorted_csr(ap, ai, an, am) and len(av) == len(ai))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) >= m * n and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    positive_part(ap, ai, av, am, an, op, oi, ov, m, n)
    a = [[csc_get(ap, ai, av, i, j) for j in range(an)] for i in range(am)]
    c = [[csc_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csc_with_room(op, oi, m, n) and all(ov[k] != 0 for k in range(op[n])))
    ensures(all(
        c[i][j] == max(a[0 if am == 1 else i][0 if an == 1 else j], 0) for i in range(m) for j in range(n)
    ))
