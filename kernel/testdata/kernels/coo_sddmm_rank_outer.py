"""SDDMM onto the pattern of a coordinate matrix, with the loop over the rank outermost."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def sampled_product(
    row: list[int], col: list[int], val: list[int], u: list[int], v: list[int], m: int, n: int,
    rank: int,
) -> list[int]:
    out = [0] * len(val)
    for r in range(rank):
        for p in range(len(val)):
            out[p] += u[r * m + row[p]] * v[r * n + col[p]]
    for p in range(len(val)):
        out[p] *= val[p]
    return out


@spec
def sampled_product_correct(
    row: list[int], col: list[int], val: list[int], u: list[int], v: list[int], m: int, n: int,
    rank: int,
) -> None:
    requires(rank >= 0 and len(u) == rank * m and len(v) == rank * n)
    requires(coo(row, col, m, n) and len(val) == len(row))
    out = sampled_product(row, col, val, u, v, m, n, rank)
    a = [[coo_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(out) == len(val))
    ensures(all(
        out[p] == a[row[p]][col[p]] * sum(u[r * m + row[p]] * v[r * n + col[p]] for r in range(rank))
        for p in range(len(val))
    ))
