"""Copies the diagonal of a sliced ELL matrix into a vector of zeros."""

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


def diagonal(
    starts: list[int], widths: list[int], col: list[int], val: list[int], height: int, m: int, out: list[int],
) -> None:
    for s in range((m + height - 1) // height):
        for r in range(height):
            i = height * s + r
            if i >= len(out):
                break
            for t in range(widths[s]):
                if col[(starts[s] + t) * height + r] == i:
                    out[i] = val[(starts[s] + t) * height + r]
                    break


@spec
def diagonal_correct(
    starts: list[int], widths: list[int], col: list[int], val: list[int], zeros: list[int], height: int,
    m: int, n: int,
) -> None:
    requires(sliced_ell(starts, widths, col, height, m, n) and len(val) == len(col))
    requires(len(zeros) == min(m, n) and all(zeros[i] == 0 for i in range(len(zeros))))
    out = zeros.copy()
    diagonal(starts, widths, col, val, height, m, out)
    a = [[sliced_ell_get(starts, col, val, height, i, j) for j in range(n)] for i in range(m)]
    ensures(all(out[i] == a[i][i] for i in range(min(m, n))))
