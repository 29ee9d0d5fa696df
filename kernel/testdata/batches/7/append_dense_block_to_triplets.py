"""Adds a column-major dense block to a list of triplets, with its corner at a given cell."""

from lgtm import ensures, requires, spec
from lgtm.formats import triplet_get, triplets


def append_block(
    row: list[int], col: list[int], val: list[int], m: int, n: int, top: int, left: int, block: list[int],
    height: int, width: int,
) -> tuple[list[int], list[int], list[int]]:
    assert top + height - 1 < m
    assert left + width - 1 < n
    rows = row.copy()
    cols = col.copy()
    vals = val.copy()
    for c in range(width):
        for r in range(height):
            rows.append(top + r)
            cols.append(left + c)
            vals.append(block[c * height + r])
    return rows, cols, vals


@spec
def append_block_correct(
    row: list[int], col: list[int], val: list[int], block: list[int], m: int, n: int, top: int, left: int,
    height: int, width: int,
) -> None:
    requires(triplets(row, col, m, n) and len(val) == len(row))
    requires(height >= 0 and width >= 0 and len(block) == height * width)
    requires(top >= 0 and left >= 0 and top + height <= m and left + width <= n)
    rows, cols, vals = append_block(row, col, val, m, n, top, left, block, height, width)
    a = [[triplet_get(row, col, val, i, j) for j in range(n)] for i in range(m)]
    b = [[triplet_get(rows, cols, vals, i, j) for j in range(n)] for i in range(m)]
    ensures(triplets(rows, cols, m, n) and len(vals) == len(rows))
    ensures(all(
        b[i][j] == a[i][j] + (
            block[(j - left) * height + i - top] if top <= i < top + height and left <= j < left + width else 0
        )
        for i in range(m) for j in range(n)
    ))
