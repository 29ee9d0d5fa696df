"""Y = alpha A X + beta Y, for block CSR with column-major blocks and row-major X and Y."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr


def block_get(ptr: list[int], ind: list[int], val: list[int], b: int, i: int, j: int) -> int:
    for k in range(ptr[i // b], ptr[i // b + 1]):
        if ind[k] == j // b:
            return val[(k * b + j % b) * b + i % b]
    return 0


def multiply(
    alpha: int, ptr: list[int], ind: list[int], val: list[int], b: int, mb: int, x: list[int], width: int,
    beta: int, y: list[int],
) -> None:
    for band in range(mb):
        for i in range(band * b, (band + 1) * b):
            for v in range(width):
                if beta == 0:
                    y[i * width + v] = 0
                else:
                    y[i * width + v] *= beta
        for k in range(ptr[band], ptr[band + 1]):
            for r in range(b):
                row = band * b + r
                for c in range(b):
                    item = val[(k * b + c) * b + r]
                    col = ind[k] * b + c
                    for v in range(width):
                        y[row * width + v] += alpha * item * x[col * width + v]


@spec
def multiply_correct(
    ptr: list[int], ind: list[int], val: list[int], x: list[int], y: list[int], b: int, mb: int, nb: int,
    width: int, alpha: int, beta: int,
) -> None:
    requires(b > 0 and nb >= 0 and csr(ptr, ind, mb, nb) and len(val) == len(ind) * b * b)
    requires(width >= 0 and len(x) == nb * b * width and len(y) == mb * b * width)
    out = y.copy()
    multiply(alpha, ptr, ind, val, b, mb, x, width, beta, out)
    a = [[block_get(ptr, ind, val, b, i, j) for j in range(nb * b)] for i in range(mb * b)]
    ensures(all(
        out[i * width + v]
        == alpha * sum(a[i][j] * x[j * width + v] for j in range(nb * b)) + beta * y[i * width + v]
        for i in range(mb * b) for v in range(width)
    ))
