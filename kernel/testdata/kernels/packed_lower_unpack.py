"""A row-packed lower triangle expanded to a full square, reading with one running cursor."""

from lgtm import ensures, requires, spec


def lower_get(ap: list[int], i: int, j: int) -> int:
    if j > i:
        return 0
    return ap[i * (i + 1) // 2 + j]


def unpack(ap: list[int], n: int) -> list[int]:
    full = [0] * (n * n)
    k = 0
    for i in range(n):
        for j in range(i + 1):
            full[i * n + j] = ap[k]
            k += 1
    return full


@spec
def unpack_correct(ap: list[int], n: int) -> None:
    requires(n >= 0 and 2 * len(ap) == n * (n + 1))
    full = unpack(ap, n)
    a = [[lower_get(ap, i, j) for j in range(n)] for i in range(n)]
    ensures(len(full) == n * n)
    ensures(all(full[i * n + j] == a[i][j] for i in range(n) for j in range(n)))
