"""A column-major ELL matrix that is padded with zero values is packed into CSR if it fits."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets, sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def csr_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def padded_get(col: list[int], val: list[int], width: int, stride: int, i: int, j: int) -> int:
    for s in range(width):
        if val[s * stride + i] != 0 and col[s * stride + i] == j:
            return val[s * stride + i]
    return 0


def pack(
    m: int, width: int, stride: int, col: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> int:
    used = 0
    op[0] = used
    for i in range(m):
        for s in range(width):
            if val[s * stride + i] != 0:
                if used >= len(oi):
                    return used + 1
                ov[used] = val[s * stride + i]
                oi[used] = col[s * stride + i]
                used += 1
        op[i + 1] = used
    return 0


@spec
def pack_correct(
    col: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int,
    n: int, width: int, stride: int,
) -> None:
    requires(0 <= m <= stride and width >= 0 and len(col) == width * stride and len(val) == len(col))
    requires(all(
        val[s * stride + i] == 0 or 0 <= col[s * stride + i] < n for i in range(m) for s in range(width)
    ))
    requires(all(
        val[s * stride + i] == 0 or val[t * stride + i] == 0 or col[s * stride + i] != col[t * stride + i]
        for i in range(m) for s in range(width) for t in range(s + 1, width)
    ))
    requires(len(ptr_buf) == m + 1 and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    error = pack(m, width, stride, col, val, op, oi, ov)
    a = [[padded_get(col, val, width, stride, i, j) for j in range(n)] for i in range(m)]
    ensures((error == 0) == (
        len(oi) >= sum(1 for i in range(m) for s in range(width) if val[s * stride + i] != 0)
    ))
    ensures(error != 0 or (csr_prefix(op, oi, m, n) and all(ov[k] != 0 for k in range(op[m]))))
    ensures(error != 0 or all(entry(op, oi, ov, i, j) == a[i][j] for i in range(m) for j in range(n)))
