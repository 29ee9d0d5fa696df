"""Counts the small entries of a CSR matrix and, if there are any, makes a copy without them."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def drop_small(
    m: int, tol: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> bool:
    small = 0
    for k in range(len(val)):
        if abs(val[k]) <= tol:
            small += 1
    if small == 0:
        return False
    op[0] = 0
    source = 0
    slot = 0
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            if abs(val[k]) <= tol:
                source += 1
            else:
                ov[slot] = val[source]
                oi[slot] = ind[source]
                slot += 1
                source += 1
        op[i + 1] = slot
    return True


@spec
def drop_small_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int, tol: int,
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(ptr_buf) == m + 1)
    requires(len(ind_buf) == sum(1 for k in range(len(val)) if abs(val[k]) > tol))
    requires(len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    made = drop_small(m, tol, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m if made else 0)]
    ensures(made == any(abs(val[k]) <= tol for k in range(len(val))))
    ensures(not made or csr(op, oi, m, n))
    ensures(not made or all(
        b[i][j] == (a[i][j] if abs(a[i][j]) > tol else 0) for i in range(m) for j in range(n)
    ))
