"""The entrywise maximum of two sorted block matrices, merged row by row, without blocks of zeros."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets, sorted_csr, sorted_sv


@predicate
def sorted_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sorted_sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


@predicate
def block_entry(ptr: list[int], ind: list[int], val: list[int], h: int, w: int, i: int, j: int) -> int:
    """Blocks are h by w and row-major."""
    return sum(
        val[(k * h + i % h) * w + j % w] for k in range(ptr[i // h], ptr[i // h + 1]) if ind[k] == j // w
    )


def any_nonzero(a: list[int], at: int, count: int) -> bool:
    for t in range(count):
        if a[at + t] != 0:
            return True
    return False


def maximum(
    mb: int, h: int, w: int, ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int],
    bv: list[int], op: list[int], oi: list[int], ov: list[int],
) -> None:
    area = h * w
    at = 0
    op[0] = 0
    used = 0
    for r in range(mb):
        p = ap[r]
        q = bp[r]
        while p < ap[r + 1] and q < bp[r + 1]:
            x = ai[p]
            y = bi[q]
            if x == y:
                for t in range(area):
                    ov[at + t] = max(av[area * p + t], bv[area * q + t])
                if any_nonzero(ov, at, area):
                    oi[used] = x
                    at += area
                    used += 1
                p += 1
                q += 1
            elif x < y:
                for t in range(area):
                    ov[at + t] = max(av[area * p + t], 0)
                if any_nonzero(ov, at, area):
                    oi[used] = x
                    at += area
                    used += 1
                p += 1
            else:
                for t in range(area):
                    ov[at + t] = max(0, bv[area * q + t])
                if any_nonzero(ov, at, area):
                    oi[used] = y
                    at += area
                    used += 1
                q += 1
        while p < ap[r + 1]:
            for t in range(area):
                ov[at + t] = max(av[area * p + t], 0)
            if any_nonzero(ov, at, area):
                oi[used] = ai[p]
                at += area
                used += 1
            p += 1
        while q < bp[r + 1]:
            for t in range(area):
                ov[at + t] = max(0, bv[area * q + t])
            if any_nonzero(ov, at, area):
                oi[used] = bi[q]
                at += area
                used += 1
            q += 1
        op[r + 1] = used


@spec
def maximum_correct(
    ap: list[int], ai: list[int], av: list[int], bp: list[int], bi: list[int], bv: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], mb: int, nb: int, h: int, w: int,
) -> None:
    requires(h > 0 and w > 0 and sorted_csr(ap, ai, mb, nb) and len(av) == len(ai) * h * w)
    requires(sorted_csr(bp, bi, mb, nb) and len(bv) == len(bi) * h * w and len(ptr_buf) == mb + 1)
    requires(len(ind_buf) == len(ai) + len(bi) and len(val_buf) == len(av) + len(bv))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    maximum(mb, h, w, ap, ai, av, bp, bi, bv, op, oi, ov)
    ensures(sorted_prefix(op, oi, mb, nb))
    ensures(all(any(ov[k * h * w + t] != 0 for t in range(h * w)) for k in range(op[mb])))
    ensures(all(
        block_entry(op, oi, ov, h, w, i, j)
        == max(block_entry(ap, ai, av, h, w, i, j), block_entry(bp, bi, bv, h, w, i, j))
        for i in range(mb * h) for j in range(nb * w)
    ))
