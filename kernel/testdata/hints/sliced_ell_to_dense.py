"""Padded column-major slices of rows are written into a zeroed row-major matrix."""

from lgtm import ensures, invariant, predicate, requires, spec
from lgtm.formats import offsets


@predicate
def sliced(starts: list[int], col: list[int], height: int, m: int, n: int) -> bool:
    """Slice s has the slots starts[s] to starts[s + 1] of `height` rows each, and -1 marks padding."""
    return (
        height > 0
        and m >= 0
        and offsets(starts, (m + height - 1) // height, len(col) // height)
        and len(col) % height == 0
        and all(
            -1 <= col[t * height + i % height] < n
            for i in range(m) for t in range(starts[i // height], starts[i // height + 1])
        )
        and all(
            col[t * height + i % height] == -1 or col[t * height + i % height] != col[u * height + i % height]
            for i in range(m) for t in range(starts[i // height], starts[i // height + 1])
            for u in range(t + 1, starts[i // height + 1])
        )
    )


def sliced_get(starts: list[int], col: list[int], val: list[int], height: int, i: int, j: int) -> int:
    for t in range(starts[i // height], starts[i // height + 1]):
        if col[t * height + i % height] == j:
            return val[t * height + i % height]
    return 0


def to_dense(
    m: int, n: int, height: int, starts: list[int], col: list[int], val: list[int], out: list[int],
) -> None:
    for s in range((m + 2 * height - 2) // height):
        for r in range(height):
            i = s * height + r
            if i >= m:
                break
            for t in range(starts[s], starts[s + 1]):
                j = col[r + t * height]
                if j != -1:
                    out[i * n + j] = val[r + t * height]


@spec
def to_dense_correct(
    starts: list[int], col: list[int], val: list[int], zeros: list[int], m: int, n: int, height: int,
) -> None:
    requires(n >= 0 and sliced(starts, col, height, m, n) and len(val) == len(col))
    requires(len(zeros) == m * n and all(zeros[k] == 0 for k in range(m * n)))
    out = zeros.copy()
    to_dense(m, n, height, starts, col, val, out)
    a = [[sliced_get(starts, col, val, height, i, j) for j in range(n)] for i in range(m)]
    invariant(to_dense, 1, lambda out, s: all(
        out[i * n + j] == (a[i][j] if i < s * height else 0) for i in range(m) for j in range(n)))
    invariant(to_dense, 2, lambda out, s, r: all(
        out[i * n + j] == (a[i][j] if i < s * height + r else 0) for i in range(m) for j in range(n)))
    invariant(to_dense, 3, lambda out, i, s, r, t: all(
        out[h * n + j] == (
            a[h][j] if h < i or h == i and any(col[u * height + r] == j for u in range(starts[s], t)) else 0)
        for h in range(m) for j in range(n)))
    ensures(all(out[i * n + j] == a[i][j] for i in range(m) for j in range(n)))
