"""A sorted CSC matrix takes another shape in column-major order: new pointers and rows, the same values."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc_get, sorted_csr


def reshape(
    m: int, n: int, ptr: list[int], ind: list[int], new_m: int, new_n: int, op: list[int], oi: list[int],
) -> None:
    op[0] = 0
    j = 0
    col = 0
    k = 0
    while j < n:
        base = j * m
        while k < ptr[j + 1]:
            flat = base + ind[k]
            target = flat // new_m
            i = flat % new_m
            while col < target:
                op[col + 1] = k
                col += 1
            oi[k] = i
            k += 1
        j += 1
    while col < new_n:
        op[col + 1] = k
        col += 1


@spec
def reshape_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int], m: int, n: int,
    new_m: int, new_n: int,
) -> None:
    requires(m >= 0 and new_m >= 0 and new_n >= 0 and m * n == new_m * new_n)
    requires(sorted_csr(ptr, ind, n, m) and len(val) == len(ind))
    requires(len(ptr_buf) == new_n + 1 and len(ind_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    reshape(m, n, ptr, ind, new_m, new_n, op, oi)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csc_get(op, oi, val, i, j) for j in range(new_n)] for i in range(new_m)]
    ensures(sorted_csr(op, oi, new_n, new_m))
    ensures(all(
        b[(j * m + i) % new_m][(j * m + i) // new_m] == a[i][j] for i in range(m) for j in range(n)
    ))
