"""A matrix with one entry in each row times a CSR matrix, into a dense result that is cleared row by row."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get, sv


def monomial_get(pick: list[int], scale: list[int], i: int, k: int) -> int:
    return scale[i] if pick[i] == k else 0


def pick_rows(
    pick: list[int], scale: list[int], ptr: list[int], ind: list[int], val: list[int], n: int, c: list[int]
) -> None:
    for i in range(len(pick)):
        for j in range(i * n, (i + 1) * n):
            c[j] = 0
        src = pick[i]
        for p in range(ptr[src], ptr[src + 1]):
            c[i * n + ind[p]] = scale[i] * val[p]


@spec
def pick_rows_correct(
    pick: list[int], scale: list[int], ptr: list[int], ind: list[int], val: list[int], c: list[int],
    m: int, n: int,
) -> None:
    requires(n >= 0 and len(c) == m * n and len(pick) == m and len(scale) == m and sv(pick, 0, m, m))
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    out = c.copy()
    pick_rows(pick, scale, ptr, ind, val, n, out)
    s = [[monomial_get(pick, scale, i, k) for k in range(m)] for i in range(m)]
    a = [[csr_get(ptr, ind, val, k, j) for j in range(n)] for k in range(m)]
    ensures(all(
        out[i * n + j] == sum(s[i][k] * a[k][j] for k in range(m)) for i in range(m) for j in range(n)
    ))
