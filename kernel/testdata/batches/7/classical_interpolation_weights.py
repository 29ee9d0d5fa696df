"""Fills in the classical multigrid interpolation from a matrix, its strong entries and its coarse nodes."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr, csr_get_f64

TINY = 1e-15


def sign(x: float) -> int:
    return -1 if x < 0.0 else 1


def interpolate(
    n: int, ap: list[int], ai: list[int], av: list[float], sp: list[int], si: list[int], sx: list[float],
    coarse: list[int], op: list[int], oi: list[int], ov: list[float], modified: bool,
) -> None:
    for i in range(n):
        if coarse[i] == 1:
            oi[op[i]] = i
            ov[op[i]] = 1.0
        else:
            below = 0.0
            for t in range(ap[i], ap[i + 1]):
                below += av[t]
            for t in range(sp[i], sp[i + 1]):
                if si[t] != i:
                    below -= sx[t]
            slot = op[i]
            for p in range(sp[i], sp[i + 1]):
                if coarse[si[p]] == 1:
                    j = si[p]
                    oi[slot] = j
                    above = sx[p]
                    for q in range(sp[i], sp[i + 1]):
                        if coarse[si[q]] == 0 and si[q] != i:
                            h = si[q]
                            link = sx[q]
                            onward = 0.0
                            pivot = 0.0
                            if modified:
                                for t in range(ap[h], ap[h + 1]):
                                    if ai[t] == j:
                                        onward = av[t]
                                    elif ai[t] == h:
                                        pivot = av[t]
                            else:
                                for t in range(ap[h], ap[h + 1]):
                                    if ai[t] == j:
                                        onward = av[t]
                                        break
                            if modified and sign(onward) == sign(pivot):
                                onward = 0.0
                            if abs(onward) > TINY * abs(link):
                                total = 0.0
                                for r in range(sp[i], sp[i + 1]):
                                    if coarse[si[r]] == 1:
                                        for t in range(ap[h], ap[h + 1]):
                                            if ai[t] == si[r]:
                                                if not modified or sign(av[t]) != sign(pivot):
                                                    total += av[t]
                                                break
                                above += link * onward / total
                    ov[slot] = -above / below
                    slot += 1
    number = [0] * n
    seen = 0
    for i in range(n):
        number[i] = seen
        seen += coarse[i]
    for t in range(op[n]):
        oi[t] = number[oi[t]]


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


@predicate
def entry(ptr: list[int], ind: list[int], val: list[float], i: int, j: int) -> float:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def usable(ap: list[int], ai: list[int], av: list[float], modified: bool, h: int, j: int) -> float:
    """The modified formula ignores an entry with the sign of its row's diagonal."""
    return (
        0.0 if modified and (entry(ap, ai, av, h, j) < 0.0) == (entry(ap, ai, av, h, h) < 0.0)
        else entry(ap, ai, av, h, j)
    )


@predicate
def relays(
    ap: list[int], ai: list[int], av: list[float], sp: list[int], si: list[int], coarse: list[int],
    modified: bool, i: int, h: int, j: int,
) -> bool:
    """h is a strong fine neighbour of i, and its link to j is not negligible."""
    return (
        h != i
        and coarse[h] == 0
        and stored(sp, si, i, h)
        and abs(usable(ap, ai, av, modified, h, j)) > TINY * abs(entry(ap, ai, av, i, h))
    )


@predicate
def coarse_sum(
    ap: list[int], ai: list[int], av: list[float], sp: list[int], si: list[int], coarse: list[int],
    modified: bool, i: int, h: int,
) -> float:
    """The links from h to the strong coarse neighbours of i."""
    return sum(
        usable(ap, ai, av, modified, h, j) for j in range(len(coarse))
        if coarse[j] == 1 and stored(sp, si, i, j)
    )


@predicate
def lumped_diagonal(
    ap: list[int], ai: list[int], av: list[float], sp: list[int], si: list[int], n: int, i: int,
) -> float:
    return sum(entry(ap, ai, av, i, j) for j in range(n) if j == i or not stored(sp, si, i, j))


@spec(floats="exact")
def interpolate_correct(
    ap: list[int], ai: list[int], av: list[float], sp: list[int], si: list[int], sx: list[float],
    coarse: list[int], op: list[int], ind_buf: list[int], val_buf: list[float], n: int, nc: int,
    modified: bool,
) -> None:
    requires(len(coarse) == n and bounded(coarse, 0, n, 2) and nc == sum(coarse[i] for i in range(n)))
    requires(csr(ap, ai, n, n) and len(av) == len(ai) and csr(sp, si, n, n) and len(sx) == len(si))
    requires(all(sx[k] == entry(ap, ai, av, i, si[k]) for i in range(n) for k in range(sp[i], sp[i + 1])))
    requires(len(op) == n + 1 and op[0] == 0 and all(
        op[i + 1] - op[i] == (1 if coarse[i] == 1 else sum(coarse[si[k]] for k in range(sp[i], sp[i + 1])))
        for i in range(n)
    ))
    requires(len(ind_buf) == op[n] and len(val_buf) == op[n])
    requires(all(
        lumped_diagonal(ap, ai, av, sp, si, n, i) != 0.0 and all(
            coarse_sum(ap, ai, av, sp, si, coarse, modified, i, h) != 0.0
            for h in range(n) if relays(ap, ai, av, sp, si, coarse, modified, i, h, j)
        )
        for i in range(n) for j in range(n) if coarse[i] == 0 and coarse[j] == 1 and stored(sp, si, i, j)
    ))
    oi = ind_buf.copy()
    ov = val_buf.copy()
    interpolate(n, ap, ai, av, sp, si, sx, coarse, op, oi, ov, modified)
    a = [[csr_get_f64(ap, ai, av, i, j) for j in range(n)] for i in range(n)]
    w = [[csr_get_f64(op, oi, ov, i, c) for c in range(nc)] for i in range(n)]
    ensures(csr(op, oi, n, nc))
    ensures(all(
        w[i][sum(coarse[t] for t in range(j))] == (
            (1.0 if i == j else 0.0) if coarse[i] == 1
            else 0.0 if not stored(sp, si, i, j)
            else -(a[i][j] + sum(
                a[i][h] * usable(ap, ai, av, modified, h, j)
                / coarse_sum(ap, ai, av, sp, si, coarse, modified, i, h)
                for h in range(n) if relays(ap, ai, av, sp, si, coarse, modified, i, h, j)
            )) / lumped_diagonal(ap, ai, av, sp, si, n, i)
        )
        for i in range(n) for j in range(n) if coarse[j] == 1
    ))
