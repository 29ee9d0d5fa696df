"""On one column pattern, the product with K - sigma M is K x - sigma M x."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, offsets


def scatter_mv(cp: list[int], ri: list[int], ax: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    for j in range(len(x)):
        xj = x[j]
        for p in range(cp[j], cp[j + 1]):
            y[ri[p]] += ax[p] * xj
    return y


@spec
def linear_in_values(
    cp: list[int], ri: list[int], stiff: list[int], mass: list[int], shifted: list[int],
    x: list[int], sigma: int, m: int, n: int,
) -> None:
    requires(m >= 0 and len(x) == n and offsets(cp, n, len(ri)) and bounded(ri, 0, len(ri), m))
    requires(len(stiff) == len(ri) and len(mass) == len(ri) and len(shifted) == len(ri))
    requires(all(shifted[p] == stiff[p] - sigma * mass[p] for p in range(len(ri))))
    kx = scatter_mv(cp, ri, stiff, m, x)
    mx = scatter_mv(cp, ri, mass, m, x)
    sx = scatter_mv(cp, ri, shifted, m, x)
    ensures(all(sx[i] == kx[i] - sigma * mx[i] for i in range(m)))
