"""y = alpha * A * x + beta * y, or the same with A transposed, for three layouts and strided vectors."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import coo, coo_get, csc, csc_get, csr, csr_get

COO = 0
CSC = 1
CSR = 2


@predicate
def matrix(layout: int, outer: list[int], ind: list[int], m: int, n: int) -> bool:
    """In a coordinate list, `ind` holds the rows and `outer` the columns."""
    return m >= 0 and n >= 0 and (
        (layout == COO and coo(ind, outer, m, n))
        or (layout == CSC and csc(outer, ind, m, n))
        or (layout == CSR and csr(outer, ind, m, n))
    )


def entry(layout: int, outer: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    if layout == COO:
        return coo_get(ind, outer, val, i, j)
    if layout == CSC:
        return csc_get(outer, ind, val, i, j)
    return csr_get(outer, ind, val, i, j)


def update(
    layout: int, flip: bool, m: int, n: int, alpha: int, outer: list[int], ind: list[int], val: list[int],
    x: list[int], sx: int, beta: int, y: list[int], sy: int,
) -> None:
    nx = m if flip else n
    ny = n if flip else m
    at = 0
    if beta == 0:
        for i in range(ny):
            y[at] = 0
            at += sy
    elif beta != 1:
        for i in range(ny):
            y[at] *= beta
            at += sy
    if alpha == 0:
        return
    if (layout == CSC and not flip) or (layout == CSR and flip):
        for j in range(nx):
            for k in range(outer[j], outer[j + 1]):
                y[ind[k] * sy] += alpha * val[k] * x[j * sx]
    elif (layout == CSC and flip) or (layout == CSR and not flip):
        for i in range(ny):
            for k in range(outer[i], outer[i + 1]):
                y[i * sy] += alpha * val[k] * x[ind[k] * sx]
    else:
        for k in range(len(val)):
            target = outer[k] if flip else ind[k]
            source = ind[k] if flip else outer[k]
            y[target * sy] += alpha * val[k] * x[source * sx]


@spec
def update_correct(
    layout: int, flip: bool, outer: list[int], ind: list[int], val: list[int], x: list[int], y: list[int],
    m: int, n: int, sx: int, sy: int, alpha: int, beta: int,
) -> None:
    requires(matrix(layout, outer, ind, m, n) and len(val) == len(ind) and sx >= 1 and sy >= 1)
    requires(len(x) > ((m if flip else n) - 1) * sx and len(y) > ((n if flip else m) - 1) * sy)
    out = y.copy()
    update(layout, flip, m, n, alpha, outer, ind, val, x, sx, beta, out, sy)
    a = [[entry(layout, outer, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(flip or all(
        out[i * sy] == alpha * sum(a[i][j] * x[j * sx] for j in range(n)) + beta * y[i * sy] for i in range(m)
    ))
    ensures(not flip or all(
        out[j * sy] == alpha * sum(a[i][j] * x[i * sx] for i in range(m)) + beta * y[j * sy] for j in range(n)
    ))
