"""The product of triplets and a row-major matrix is added to another, and stored zeros are skipped."""

from lgtm import ensures, requires, spec
from lgtm.formats import triplet_get, triplets


def accumulate(w: int, row: list[int], col: list[int], val: list[int], x: list[int], y: list[int]) -> None:
    for k in range(len(val)):
        v = val[k]
        if v != 0:
            target = row[k] * w
            source = col[k] * w
            for c in range(w):
                y[target + c] += v * x[source + c]


@spec
def accumulate_correct(
    row: list[int], col: list[int], val: list[int], x: list[int], y: list[int], m: int, n: int, w: int,
) -> None:
    requires(w >= 0 and len(x) == n * w and len(y) == m * w)
    requires(triplets(row, col, m, n) and len(val) == len(row))
    out = y.copy()
    accumulate(w, row, col, val, x, out)
    a = [[triplet_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(
        out[i * w + c] == y[i * w + c] + sum(a[i][j] * x[j * w + c] for j in range(n))
        for i in range(m) for c in range(w)
    ))
