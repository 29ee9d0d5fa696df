"""The diagonal of a sliced ELL matrix with a run-time slice height and a length for each row."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets


@predicate
def sliced(start: list[int], length: list[int], col: list[int], h: int, n: int) -> bool:
    return (
        len(length) == n
        and offsets(start, (n + h - 1) // h, len(col))
        and all(0 <= length[i] * h <= start[i // h + 1] - start[i // h] for i in range(n))
        and all(
            col[start[i // h] + s * h + i % h] < col[start[i // h] + t * h + i % h]
            for i in range(n) for t in range(length[i]) for s in range(t)
        )
    )


def sliced_get(
    start: list[int], length: list[int], col: list[int], val: list[int], h: int, i: int, j: int,
) -> int:
    for s in range(length[i]):
        k = start[i // h] + s * h + i % h
        if col[k] == j:
            return val[k]
    return 0


def sliced_diagonal(
    start: list[int], length: list[int], col: list[int], val: list[int], h: int, n: int,
) -> list[int]:
    d = [0] * n
    for chunk in range(len(start) - 1):
        for lane in range(min(h, n - chunk * h)):
            i = chunk * h + lane
            for s in range(length[i]):
                k = start[chunk] + s * h + lane
                if col[k] >= i:
                    if col[k] == i:
                        d[i] = val[k]
                    break
    return d


@spec
def sliced_diagonal_correct(
    start: list[int], length: list[int], col: list[int], val: list[int], h: int, n: int,
) -> None:
    requires(h >= 1 and sliced(start, length, col, h, n) and len(val) == len(col))
    d = sliced_diagonal(start, length, col, val, h, n)
    a = [sliced_get(start, length, col, val, h, i, i) for i in range(n)]
    ensures(len(d) == n)
    ensures(all(d[i] == a[i] for i in range(n)))
