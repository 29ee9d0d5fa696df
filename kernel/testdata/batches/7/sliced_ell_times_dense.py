"""The product of a sliced ELL matrix and a row-major dense matrix."""

from lgtm import ensures, predicate, requires, spec


@predicate
def sliced_ell(starts: list[int], widths: list[int], col: list[int], height: int, m: int, n: int) -> bool:
    """Each slice of `height` rows is stored by columns, and -1 marks padding."""
    return (
        height > 0
        and m >= 0
        and n >= 0
        and len(widths) == (m + height - 1) // height
        and len(starts) == len(widths) + 1
        and starts[0] == 0
        and all(widths[s] >= 0 and starts[s + 1] == starts[s] + widths[s] for s in range(len(widths)))
        and len(col) == starts[len(widths)] * height
        and all(-1 <= col[k] < n for k in range(len(col)))
        and all(
            col[t * height + i % height] == -1
            or col[t * height + i % height] != col[u * height + i % height]
            for i in range(m)
            for t in range(starts[i // height], starts[i // height + 1])
            for u in range(t + 1, starts[i // height + 1])
        )
    )


def sliced_ell_get(starts: list[int], col: list[int], val: list[int], height: int, i: int, j: int) -> int:
    for t in range(starts[i // height], starts[i // height + 1]):
        if col[t * height + i % height] == j:
            return val[t * height + i % height]
    return 0


def multiply(
    starts: list[int], widths: list[int], col: list[int], val: list[int], height: int, m: int, x: list[int],
    count: int, y: list[int],
) -> None:
    # Rounded up twice, so the last slice may have no row.
    slices = (m + 2 * (height - 1)) // height
    for s in range(slices):
        for r in range(height):
            i = s * height + r
            if i >= m:
                break
            for v in range(count):
                y[i * count + v] = 0
            for t in range(widths[s]):
                item = val[(starts[s] + t) * height + r]
                j = col[(starts[s] + t) * height + r]
                if j != -1:
                    for v in range(count):
                        y[i * count + v] += item * x[j * count + v]


@spec
def multiply_correct(
    starts: list[int], widths: list[int], col: list[int], val: list[int], x: list[int], y: list[int],
    height: int, m: int, n: int, count: int,
) -> None:
    requires(sliced_ell(starts, widths, col, height, m, n) and len(val) == len(col))
    requires(count >= 0 and len(x) == n * count and len(y) == m * count)
    out = y.copy()
    multiply(starts, widths, col, val, height, m, x, count, out)
    a = [[sliced_ell_get(starts, col, val, height, i, j) for j in range(n)] for i in range(m)]
    ensures(all(
        out[i * count + v] == sum(a[i][j] * x[j * count + v] for j in range(n))
        for i in range(m) for v in range(count)
    ))
