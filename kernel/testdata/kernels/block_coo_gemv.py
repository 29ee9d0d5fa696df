"""Coordinate-listed column-major blocks of a run-time size, each applied by a dense helper."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo


def bcoo_get(brow: list[int], bcol: list[int], data: list[int], bs: int, i: int, j: int) -> int:
    for k in range(len(brow)):
        if brow[k] == i // bs and bcol[k] == j // bs:
            return data[k * bs * bs + (j % bs) * bs + i % bs]
    return 0


def small_gemv(
    bs: int, data: list[int], at: int, x: list[int], x_at: int, y: list[int], y_at: int,
) -> None:
    for c in range(bs):
        for r in range(bs):
            y[y_at + r] += data[at + c * bs + r] * x[x_at + c]


def bcoo_spmv(
    brow: list[int], bcol: list[int], data: list[int], bs: int, mb: int, x: list[int],
) -> list[int]:
    y = [0] * (mb * bs)
    for k in range(len(brow)):
        small_gemv(bs, data, k * bs * bs, x, bcol[k] * bs, y, brow[k] * bs)
    return y


@spec
def bcoo_spmv_correct(
    brow: list[int], bcol: list[int], data: list[int], x: list[int], bs: int, mb: int, nb: int,
) -> None:
    requires(bs >= 1 and len(x) == nb * bs)
    requires(coo(brow, bcol, mb, nb) and len(data) == len(brow) * bs * bs)
    y = bcoo_spmv(brow, bcol, data, bs, mb, x)
    a = [[bcoo_get(brow, bcol, data, bs, i, j) for j in range(nb * bs)] for i in range(mb * bs)]
    ensures(len(y) == mb * bs)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(nb * bs)) for i in range(mb * bs)))
