"""An upper skyline matrix, each column stored from its diagonal upward, made dense."""

from lgtm import ensures, requires, spec
from lgtm.formats import offsets


def active_get(maxa: list[int], val: list[int], i: int, j: int) -> int:
    height = maxa[j + 1] - maxa[j]
    if 0 <= j - i < height:
        return val[maxa[j] + j - i]
    return 0


def active_to_dense(maxa: list[int], val: list[int], n: int) -> list[int]:
    dense = [0] * (n * n)
    for j in range(n):
        i = j
        for k in range(maxa[j], maxa[j + 1]):
            dense[i * n + j] = val[k]
            i -= 1
    return dense


@spec
def active_to_dense_correct(maxa: list[int], val: list[int], n: int) -> None:
    requires(offsets(maxa, n, len(val)))
    requires(all(maxa[j] < maxa[j + 1] <= maxa[j] + j + 1 for j in range(n)))
    dense = active_to_dense(maxa, val, n)
    a = [[active_get(maxa, val, i, j) for j in range(n)] for i in range(n)]
    ensures(len(dense) == n * n)
    ensures(all(dense[i * n + j] == a[i][j] for i in range(n) for j in range(n)))
