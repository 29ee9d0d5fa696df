"""A diagonal and two triangles of values that share one lower pattern are assembled into a CSR matrix."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, csc_get, csr, csr_get


def assemble(
    n: int, diag: list[int], lp: list[int], li: list[int], lv: list[int], uv: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    for i in range(n):
        op[i + 1] = lp[i + 1] - lp[i] + 1
    for i in range(n):
        for k in range(lp[i], lp[i + 1]):
            op[li[k] + 1] += 1
    op[0] = 0
    for i in range(n):
        op[i + 1] = op[i] + op[i + 1]
    for i in range(n):
        slot = op[i]
        for k in range(lp[i], lp[i + 1]):
            ov[slot] = lv[k]
            oi[slot] = li[k]
            slot += 1
        ov[slot] = diag[i]
        oi[slot] = i
        op[i] = slot + 1
    for i in range(n):
        for k in range(lp[i], lp[i + 1]):
            j = li[k]
            slot = op[j]
            ov[slot] = uv[k]
            oi[slot] = i
            op[j] = slot + 1
    for i in range(n - 1, -1, -1):
        op[i + 1] = op[i]
    op[0] = 0


@spec
def assemble_correct(
    diag: list[int], lp: list[int], li: list[int], lv: list[int], uv: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], n: int,
) -> None:
    requires(csr(lp, li, n, n) and all(bounded(li, lp[i], lp[i + 1], i) for i in range(n)))
    requires(len(diag) == n and len(lv) == len(li) and len(uv) == len(li))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == n + 2 * len(li) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    assemble(n, diag, lp, li, lv, uv, op, oi, ov)
    lower = [[csr_get(lp, li, lv, i, j) for j in range(n)] for i in range(n)]
    upper = [[csc_get(lp, li, uv, i, j) for j in range(n)] for i in range(n)]
    a = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(n)]
    ensures(csr(op, oi, n, n))
    ensures(all(
        a[i][j] == (lower[i][j] if j < i else diag[i] if j == i else upper[i][j])
        for i in range(n) for j in range(n)
    ))
