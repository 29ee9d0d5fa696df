"""The Laplacian of a weighted edge list applied to a vector, each edge updating both of its ends."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def weight_get(src: list[int], dst: list[int], w: list[int], i: int, j: int) -> int:
    return coo_get(src, dst, w, i, j) + coo_get(src, dst, w, j, i)


def laplacian_apply(src: list[int], dst: list[int], w: list[int], x: list[int]) -> list[int]:
    y = [0] * len(x)
    for e in range(len(w)):
        u, v = src[e], dst[e]
        flux = w[e] * (x[u] - x[v])
        y[u] += flux
        y[v] -= flux
    return y


@spec
def laplacian_apply_correct(src: list[int], dst: list[int], w: list[int], x: list[int], n: int) -> None:
    requires(len(x) == n and coo(src, dst, n, n) and len(w) == len(src))
    y = laplacian_apply(src, dst, w, x)
    a = [[weight_get(src, dst, w, i, j) for j in range(n)] for i in range(n)]
    ensures(len(y) == n)
    ensures(all(y[i] == sum(a[i][j] * (x[i] - x[j]) for j in range(n)) for i in range(n)))
