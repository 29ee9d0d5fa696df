"""alpha * A + beta * B for a sorted CSR matrix A and a dense B, by merging each pair of rows."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def combine(
    m: int, n: int, alpha: int, ptr: list[int], ind: list[int], val: list[int], beta: int, dense: list[int],
    out: list[int],
) -> None:
    for i in range(m):
        j = 0
        k = ptr[i]
        for slot in range(n):
            if k == ptr[i + 1] or j < ind[k]:
                out[i * n + slot] = beta * dense[i * n + j]
                j += 1
            elif ind[k] < j:
                out[i * n + slot] = alpha * val[k]
                k += 1
            else:
                out[i * n + slot] = alpha * val[k] + beta * dense[i * n + j]
                j += 1
                k += 1


@spec
def combine_correct(
    ptr: list[int], ind: list[int], val: list[int], dense: list[int], out_buf: list[int], m: int, n: int,
    alpha: int, beta: int,
) -> None:
    requires(n >= 0 and sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(dense) == m * n and len(out_buf) == m * n)
    out = out_buf.copy()
    combine(m, n, alpha, ptr, ind, val, beta, dense, out)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(
        out[i * n + j] == alpha * a[i][j] + beta * dense[i * n + j] for i in range(m) for j in range(n)
    ))
