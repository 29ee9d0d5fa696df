"""The first entries of each CSR row go to a column-major ELL part, and the rest to a coordinate list."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get, csr, csr_get


def padded_get(col: list[int], val: list[int], width: int, stride: int, i: int, j: int) -> int:
    for s in range(width):
        if col[s * stride + i] == j:
            return val[s * stride + i]
    return 0


def split(
    m: int, width: int, stride: int, ptr: list[int], ind: list[int], val: list[int], ec: list[int],
    ev: list[int], row: list[int], col: list[int], rest: list[int],
) -> None:
    for s in range(width):
        for i in range(stride):
            ev[s * stride + i] = 0
            ec[s * stride + i] = -1
    k = 0
    spilled = 0
    for i in range(m):
        slot = 0
        while k < ptr[i + 1]:
            v = val[k]
            if slot < width:
                ev[slot * stride + i] = v
                ec[slot * stride + i] = ind[k]
                slot += 1
            else:
                rest[spilled] = v
                col[spilled] = ind[k]
                row[spilled] = i
                spilled += 1
            k += 1


@spec
def split_correct(
    ptr: list[int], ind: list[int], val: list[int], ec_buf: list[int], ev_buf: list[int], row_buf: list[int],
    col_buf: list[int], rest_buf: list[int], m: int, n: int, width: int, stride: int,
) -> None:
    requires(n >= 0 and width >= 0 and stride >= m and csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(ec_buf) == width * stride and len(ev_buf) == len(ec_buf))
    requires(len(row_buf) == sum(max(ptr[i + 1] - ptr[i] - width, 0) for i in range(m)))
    requires(len(col_buf) == len(row_buf) and len(rest_buf) == len(row_buf))
    ec = ec_buf.copy()
    ev = ev_buf.copy()
    row = row_buf.copy()
    col = col_buf.copy()
    rest = rest_buf.copy()
    split(m, width, stride, ptr, ind, val, ec, ev, row, col, rest)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    head = [[padded_get(ec, ev, width, stride, i, j) for j in range(n)] for i in range(m)]
    tail = [[coo_get(row, col, rest, i, j) for j in range(n)] for i in range(m)]
    ensures(all(-1 <= ec[k] < n for k in range(len(ec))))
    ensures(all(
        ec[s * stride + i] == -1 or ec[s * stride + i] != ec[t * stride + i]
        for i in range(m) for s in range(width) for t in range(s + 1, width)
    ))
    ensures(coo(row, col, m, n) and all(row[k] <= row[k + 1] for k in range(len(row) - 1)))
    ensures(all(head[i][j] + tail[i][j] == a[i][j] for i in range(m) for j in range(n)))
