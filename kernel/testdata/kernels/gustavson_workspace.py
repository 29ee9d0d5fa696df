"""SpGEMM through a dense workspace that is cleared after each row."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def gustavson_workspace(
    ptr: list[int], ind: list[int], val: list[int], p2: list[int], i2: list[int], v2: list[int],
    m: int, p: int
) -> list[int]:
    c = [0] * (m * p)
    w = [0] * p
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            for h in range(p2[ind[k]], p2[ind[k] + 1]):
                w[i2[h]] += val[k] * v2[h]
        for q in range(p):
            c[i * p + q] = w[q]
            w[q] = 0
    del w
    return c


@spec
def gustavson_workspace_correct(
    ptr: list[int], ind: list[int], val: list[int], p2: list[int], i2: list[int], v2: list[int],
    m: int, n: int, p: int
) -> None:
    requires(p >= 0 and csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(csr(p2, i2, n, p) and len(v2) == len(i2))
    c = gustavson_workspace(ptr, ind, val, p2, i2, v2, m, p)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(p2, i2, v2, j, q) for q in range(p)] for j in range(n)]
    ensures(all(c[i * p + q] == sum(a[i][j] * b[j][q] for j in range(n))
                for i in range(m) for q in range(p)))
