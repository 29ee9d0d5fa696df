"""y = alpha * A * x + beta * y for CSC, or with A transposed. A negative stride runs a vector backwards."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc, csc_get


@predicate
def cell(i: int, size: int, stride: int) -> int:
    return i * stride if stride > 0 else (i - (size - 1)) * stride


def update(
    flip: bool, m: int, n: int, alpha: int, ptr: list[int], ind: list[int], val: list[int], x: list[int],
    sx: int, beta: int, y: list[int], sy: int,
) -> None:
    if m == 0 or n == 0 or (alpha == 0 and beta == 1):
        return
    nx = m if flip else n
    ny = n if flip else m
    x0 = 0 if sx > 0 else -(nx - 1) * sx
    y0 = 0 if sy > 0 else -(ny - 1) * sy
    if beta != 1:
        if sy == 1:
            if beta == 0:
                for i in range(ny):
                    y[i] = 0
            else:
                for i in range(ny):
                    y[i] = beta * y[i]
        else:
            at = y0
            if beta == 0:
                for i in range(ny):
                    y[at] = 0
                    at += sy
            else:
                for i in range(ny):
                    y[at] = beta * y[at]
                    at += sy
    if alpha == 0:
        return
    if not flip:
        source = x0
        for j in range(n):
            if x[source] != 0:
                factor = alpha * x[source]
                for k in range(ptr[j], ptr[j + 1]):
                    y[ind[k]] += factor * val[k]
            source += sx
    else:
        target = y0
        for j in range(n):
            total = 0
            for k in range(ptr[j], ptr[j + 1]):
                total += val[k] * x[ind[k]]
            y[target] += alpha * total
            target += sy


@spec
def update_correct(
    flip: bool, ptr: list[int], ind: list[int], val: list[int], x: list[int], y: list[int], m: int, n: int,
    sx: int, sy: int, alpha: int, beta: int,
) -> None:
    requires(m > 0 and n > 0 and csc(ptr, ind, m, n) and len(val) == len(ind))
    requires(sx != 0 and sy != 0 and (sx if flip else sy) == 1)
    requires(len(x) > ((m if flip else n) - 1) * abs(sx) and len(y) > ((n if flip else m) - 1) * abs(sy))
    out = y.copy()
    update(flip, m, n, alpha, ptr, ind, val, x, sx, beta, out, sy)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(flip or all(
        out[i] == alpha * sum(a[i][j] * x[cell(j, n, sx)] for j in range(n)) + beta * y[i] for i in range(m)
    ))
    ensures(not flip or all(
        out[cell(j, n, sy)] == alpha * sum(a[i][j] * x[i] for i in range(m)) + beta * y[cell(j, n, sy)]
        for j in range(n)
    ))
