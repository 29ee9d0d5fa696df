"""CSR converted to row-major ELL of a given width, padding each row with zeros in column 0."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def to_ell(
    ptr: list[int], ind: list[int], val: list[int], m: int, width: int, jcoef: list[int], coef: list[int]
) -> None:
    for i in range(m):
        used = ptr[i + 1] - ptr[i]
        for s in range(used):
            jcoef[i * width + s] = ind[ptr[i] + s]
            coef[i * width + s] = val[ptr[i] + s]
        for s in range(used, width):
            jcoef[i * width + s] = 0
            coef[i * width + s] = 0


@spec
def to_ell_correct(
    ptr: list[int], ind: list[int], val: list[int], jbuf: list[int], vbuf: list[int],
    width: int, m: int, n: int,
) -> None:
    requires(width >= 0 and len(jbuf) == m * width and len(vbuf) == m * width)
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(all(ptr[i + 1] - ptr[i] <= width for i in range(m)))
    jcoef = jbuf.copy()
    coef = vbuf.copy()
    to_ell(ptr, ind, val, m, width, jcoef, coef)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(
        a[i][j] == sum(coef[i * width + s] for s in range(width) if jcoef[i * width + s] == j)
        for i in range(m) for j in range(n)
    ))
