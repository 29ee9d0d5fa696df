"""MTTKRP over slices and fibres, with a rank-sized workspace that is cleared as it is read."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, index, sv_get


def fibre_get(
    sptr: list[int], fid: list[int], fptr: list[int], kid: list[int], val: list[int], i: int,
    j: int, k: int,
) -> int:
    f = index(fid, sptr[i], sptr[i + 1], j)
    if f == -1:
        return 0
    return sv_get(kid, val, fptr[f], fptr[f + 1], k)


def mttkrp(
    sptr: list[int], fid: list[int], fptr: list[int], kid: list[int], val: list[int], b: list[int],
    c: list[int], n1: int, rank: int,
) -> list[int]:
    out = [0] * (n1 * rank)
    w = [0] * rank
    for i in range(n1):
        for f in range(sptr[i], sptr[i + 1]):
            for p in range(fptr[f], fptr[f + 1]):
                for r in range(rank):
                    w[r] += val[p] * c[kid[p] * rank + r]
            for r in range(rank):
                out[i * rank + r] += w[r] * b[fid[f] * rank + r]
                w[r] = 0
    del w
    return out


@spec
def mttkrp_correct(
    sptr: list[int], fid: list[int], fptr: list[int], kid: list[int], val: list[int], b: list[int],
    c: list[int], n1: int, n2: int, n3: int, rank: int,
) -> None:
    requires(rank >= 0 and len(b) == n2 * rank and len(c) == n3 * rank)
    requires(csr(sptr, fid, n1, n2) and csr(fptr, kid, len(fid), n3) and len(val) == len(kid))
    out = mttkrp(sptr, fid, fptr, kid, val, b, c, n1, rank)
    t = [
        [[fibre_get(sptr, fid, fptr, kid, val, i, j, k) for k in range(n3)] for j in range(n2)]
        for i in range(n1)
    ]
    ensures(len(out) == n1 * rank)
    ensures(all(
        out[i * rank + r]
        == sum(t[i][j][k] * b[j * rank + r] * c[k * rank + r] for j in range(n2) for k in range(n3))
        for i in range(n1) for r in range(rank)
    ))
