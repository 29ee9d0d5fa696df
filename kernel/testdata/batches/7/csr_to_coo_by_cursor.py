"""Lists the entries of a CSR matrix with a cursor that drains a row and then skips the empty ones."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get, csr_get, sorted_csr


def to_coo(
    ptr: list[int], ind: list[int], val: list[int], m: int, n: int,
) -> tuple[list[int], list[int], list[int]]:
    rows: list[int] = []
    cols: list[int] = []
    vals: list[int] = []
    i = 0
    at = 0
    end = ptr[1] if len(ptr) > 1 else 0
    taken = 0
    while True:
        if at >= end:
            found = False
            while not found and i + 2 < len(ptr):
                i += 1
                if ptr[i + 1] > ptr[i]:
                    at = ptr[i]
                    end = ptr[i + 1]
                    found = True
            if not found:
                break
        j = ind[at]
        at += 1
        assert i < m
        assert j < n
        rows.append(i)
        cols.append(j)
        vals.append(val[taken])
        taken += 1
    return rows, cols, vals


@spec
def to_coo_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    rows, cols, vals = to_coo(ptr, ind, val, m, n)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[coo_get(rows, cols, vals, i, j) for j in range(n)] for i in range(m)]
    ensures(coo(rows, cols, m, n) and len(vals) == len(rows) and len(rows) == len(ind))
    ensures(all(b[i][j] == a[i][j] for i in range(m) for j in range(n)))
