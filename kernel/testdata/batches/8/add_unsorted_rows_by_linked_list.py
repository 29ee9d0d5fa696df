"""Adds two CSR matrices whose rows may repeat columns. A linked list holds the columns that a row meets."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr, csr_get, offsets


@predicate
def loose_csr(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def loose_csr_get(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    total = 0
    for k in range(ptr[i], ptr[i + 1]):
        if ind[k] == j:
            total += val[k]
    return total


def add(
    m: int, n: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
):
    link = [-1] * n
    left = [0] * n
    right = [0] * n
    op = [0] * (m + 1)
    oi = [0] * (len(ai) + len(bi))
    ov = [0] * (len(ai) + len(bi))
    slot = 0
    for i in range(m):
        top = -2
        met = 0
        for k in range(ap[i], ap[i + 1]):
            j = ai[k]
            left[j] += av[k]
            if link[j] == -1:
                link[j] = top
                top = j
                met += 1
        for k in range(bp[i], bp[i + 1]):
            j = bi[k]
            right[j] += bv[k]
            if link[j] == -1:
                link[j] = top
                top = j
                met += 1
        for k in range(met):
            v = left[top] + right[top]
            if v != 0:
                oi[slot] = top
                ov[slot] = v
                slot += 1
            done = top
            top = link[top]
            link[done] = -1
            left[done] = 0
            right[done] = 0
        op[i + 1] = slot
    ci = oi[:slot]
    cv = ov[:slot]
    return op, ci, cv


@spec
def add_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int], m: int, n: int,
) -> None:
    requires(n >= 0 and loose_csr(ap, ai, m, n) and len(av) == len(ai))
    requires(loose_csr(bp, bi, m, n) and len(bv) == len(bi))
    op, oi, ov = add(m, n, ap, ai, av, bp, bi, bv)
    a = [[loose_csr_get(ap, ai, av, i, j) for j in range(n)] for i in range(m)]
    b = [[loose_csr_get(bp, bi, bv, i, j) for j in range(n)] for i in range(m)]
    c = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(op, oi, m, n) and len(ov) == len(oi) and all(ov[k] != 0 for k in range(len(ov))))
    ensures(all(c[i][j] == a[i][j] + b[i][j] for i in range(m) for j in range(n)))
