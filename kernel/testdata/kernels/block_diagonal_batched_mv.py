"""A block-diagonal matrix of equal square blocks times a vector, reading the values with one cursor."""

from lgtm import ensures, requires, spec


def block_diag_get(blocks: list[int], size: int, i: int, j: int) -> int:
    if i // size != j // size:
        return 0
    return blocks[i * size + j % size]


def batched_mv(blocks: list[int], count: int, size: int, x: list[int]) -> list[int]:
    y = [0] * (count * size)
    at = 0
    for b in range(count):
        first = b * size
        for r in range(size):
            s = 0
            for c in range(size):
                s += blocks[at] * x[first + c]
                at += 1
            y[first + r] = s
    return y


@spec
def batched_mv_correct(blocks: list[int], count: int, size: int, x: list[int]) -> None:
    requires(count >= 0 and size >= 1 and len(x) == count * size and len(blocks) == count * size * size)
    y = batched_mv(blocks, count, size, x)
    a = [[block_diag_get(blocks, size, i, j) for j in range(len(x))] for i in range(len(x))]
    ensures(len(y) == len(x))
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(len(x))) for i in range(len(x))))
