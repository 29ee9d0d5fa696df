"""MTTKRP along the first mode of a coordinate tensor whose repeated entries add up."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded


def coo3_get(ci: list[int], cj: list[int], ck: list[int], val: list[int], i: int, j: int, k: int) -> int:
    total = 0
    for p in range(len(val)):
        if ci[p] == i and cj[p] == j and ck[p] == k:
            total += val[p]
    return total


def mttkrp(
    ci: list[int], cj: list[int], ck: list[int], val: list[int], b: list[int], c: list[int],
    n1: int, rank: int,
) -> list[int]:
    out = [0] * (n1 * rank)
    for p in range(len(val)):
        i, j, k = ci[p], cj[p], ck[p]
        for r in range(rank):
            out[i * rank + r] += val[p] * b[j * rank + r] * c[k * rank + r]
    return out


@spec
def mttkrp_correct(
    ci: list[int], cj: list[int], ck: list[int], val: list[int], b: list[int], c: list[int],
    n1: int, n2: int, n3: int, rank: int,
) -> None:
    requires(n1 >= 0 and rank >= 0 and len(b) == n2 * rank and len(c) == n3 * rank)
    requires(len(ci) == len(val) and len(cj) == len(val) and len(ck) == len(val))
    requires(bounded(ci, 0, len(ci), n1) and bounded(cj, 0, len(cj), n2) and bounded(ck, 0, len(ck), n3))
    out = mttkrp(ci, cj, ck, val, b, c, n1, rank)
    t = [[[coo3_get(ci, cj, ck, val, i, j, k) for k in range(n3)] for j in range(n2)] for i in range(n1)]
    ensures(len(out) == n1 * rank)
    ensures(all(
        out[i * rank + r]
        == sum(t[i][j][k] * b[j * rank + r] * c[k * rank + r] for j in range(n2) for k in range(n3))
        for i in range(n1) for r in range(rank)
    ))
