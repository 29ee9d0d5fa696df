"""A compressed sparse fibre tensor summed over its first two modes, with a weight for each slice."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, sv_get, ucsr


def fibre_get(
    ids0: list[int], fptr0: list[int], ids1: list[int], fptr1: list[int], ids2: list[int],
    vals: list[int], i: int, j: int, k: int,
) -> int:
    for s in range(len(ids0)):
        if ids0[s] == i:
            for f in range(fptr0[s], fptr0[s + 1]):
                if ids1[f] == j:
                    return sv_get(ids2, vals, fptr1[f], fptr1[f + 1], k)
    return 0


def marginal(
    ids0: list[int], fptr0: list[int], fptr1: list[int], ids2: list[int], vals: list[int],
    weight: list[int], n3: int,
) -> list[int]:
    out = [0] * n3
    for s in range(len(ids0)):
        w = weight[ids0[s]]
        for e in range(fptr1[fptr0[s]], fptr1[fptr0[s + 1]]):
            out[ids2[e]] += w * vals[e]
    return out


@spec
def marginal_correct(
    ids0: list[int], fptr0: list[int], ids1: list[int], fptr1: list[int], ids2: list[int],
    vals: list[int], weight: list[int], n1: int, n2: int, n3: int,
) -> None:
    requires(n3 >= 0 and len(weight) == n1 and ucsr(ids0, fptr0, ids1, n1, n2))
    requires(csr(fptr1, ids2, len(ids1), n3) and len(vals) == len(ids2))
    out = marginal(ids0, fptr0, fptr1, ids2, vals, weight, n3)
    t = [
        [[fibre_get(ids0, fptr0, ids1, fptr1, ids2, vals, i, j, k) for k in range(n3)] for j in range(n2)]
        for i in range(n1)
    ]
    ensures(len(out) == n3)
    ensures(all(
        out[k] == sum(weight[i] * t[i][j][k] for i in range(n1) for j in range(n2)) for k in range(n3)
    ))
