"""The diagonal of a column-major ELL matrix is copied into a zeroed vector."""

from lgtm import ensures, predicate, requires, spec


@predicate
def padded_entry(col: list[int], val: list[int], width: int, stride: int, i: int, j: int) -> int:
    return sum(val[s * stride + i] for s in range(width) if col[s * stride + i] == j)


def diagonal(width: int, stride: int, col: list[int], val: list[int], out: list[int]) -> None:
    for i in range(len(out)):
        for s in range(width):
            if col[s * stride + i] == i:
                out[i] = val[s * stride + i]
                break


@spec
def diagonal_correct(
    col: list[int], val: list[int], zeros: list[int], m: int, n: int, width: int, stride: int,
) -> None:
    requires(0 <= m <= stride and width >= 0 and len(col) == width * stride and len(val) == len(col))
    requires(all(
        col[s * stride + i] == -1 or col[s * stride + i] != col[t * stride + i]
        for i in range(m) for s in range(width) for t in range(s + 1, width)
    ))
    requires(len(zeros) == min(m, n) and all(zeros[i] == 0 for i in range(len(zeros))))
    out = zeros.copy()
    diagonal(width, stride, col, val, out)
    ensures(all(out[i] == padded_entry(col, val, width, stride, i, i) for i in range(min(m, n))))
