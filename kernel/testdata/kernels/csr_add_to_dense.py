"""The sum of two sorted CSR matrices by a merge and two tails in each row."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def csr_add_to_dense(
    ptr: list[int], ind: list[int], val: list[int], p2: list[int], i2: list[int], v2: list[int],
    m: int, n: int
) -> list[int]:
    c = [0] * (m * n)
    for i in range(m):
        p, q = ptr[i], p2[i]
        while p < ptr[i + 1] and q < p2[i + 1]:
            if ind[p] == i2[q]:
                c[i * n + ind[p]] = val[p] + v2[q]
                p += 1
                q += 1
            elif ind[p] < i2[q]:
                c[i * n + ind[p]] = val[p]
                p += 1
            else:
                c[i * n + i2[q]] = v2[q]
                q += 1
        while p < ptr[i + 1]:
            c[i * n + ind[p]] = val[p]
            p += 1
        while q < p2[i + 1]:
            c[i * n + i2[q]] = v2[q]
            q += 1
    return c


@spec
def csr_add_to_dense_correct(
    ptr: list[int], ind: list[int], val: list[int], p2: list[int], i2: list[int], v2: list[int],
    m: int, n: int
) -> None:
    requires(n >= 0 and sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(sorted_csr(p2, i2, m, n) and len(v2) == len(i2))
    c = csr_add_to_dense(ptr, ind, val, p2, i2, v2, m, n)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(p2, i2, v2, i, j) for j in range(n)] for i in range(m)]
    ensures(all(c[i * n + j] == a[i][j] + b[i][j] for i in range(m) for j in range(n)))
