"""Converts CSR to column-major ELL whose height is rounded up. A row keeps its first `width` entries."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, sv_get


@predicate
def aligned_ell(col: list[int], width: int, pitch: int, m: int, n: int) -> bool:
    """Slot s of row i is at s * pitch + i. A column of -1 marks padding, which fills the rows from m on."""
    return (
        0 <= m <= pitch
        and len(col) == width * pitch
        and all(-1 <= col[k] < n for k in range(len(col)))
        and all(col[s * pitch + i] == -1 for i in range(m, pitch) for s in range(width))
        and all(
            col[s * pitch + i] == -1 or col[s * pitch + i] != col[t * pitch + i]
            for i in range(m) for s in range(width) for t in range(s + 1, width)
        )
    )


def aligned_ell_get(col: list[int], val: list[int], width: int, pitch: int, i: int, j: int) -> int:
    for s in range(width):
        if col[s * pitch + i] == j:
            return val[s * pitch + i]
    return 0


def head_get(ptr: list[int], ind: list[int], val: list[int], width: int, i: int, j: int) -> int:
    return sv_get(ind, val, ptr[i], min(ptr[i] + width, ptr[i + 1]), j)


def pad_rows(m: int, ptr: list[int], ind: list[int], val: list[int], width: int, align: int):
    kept = 0
    for i in range(m):
        kept += min(width, ptr[i + 1] - ptr[i])
    pitch = align * ((m + align - 1) // align)
    oc = [-1] * (width * pitch)
    ov = [0] * (width * pitch)
    for i in range(m):
        s = 0
        k = ptr[i]
        while k < ptr[i + 1] and s < width:
            oc[s * pitch + i] = ind[k]
            ov[s * pitch + i] = val[k]
            k += 1
            s += 1
    return oc, ov, pitch, kept


@spec
def pad_rows_correct(
    ptr: list[int], ind: list[int], val: list[int], m: int, n: int, width: int, align: int,
) -> None:
    requires(n >= 0 and csr(ptr, ind, m, n) and len(val) == len(ind) and width >= 0 and align > 0)
    oc, ov, pitch, kept = pad_rows(m, ptr, ind, val, width, align)
    a = [[head_get(ptr, ind, val, width, i, j) for j in range(n)] for i in range(m)]
    b = [[aligned_ell_get(oc, ov, width, pitch, i, j) for j in range(n)] for i in range(m)]
    ensures(aligned_ell(oc, width, pitch, m, n) and len(ov) == len(oc))
    ensures(pitch % align == 0 and pitch < m + align)
    ensures(kept == sum(1 for i in range(m) for s in range(width) if oc[s * pitch + i] != -1))
    ensures(all(b[i][j] == a[i][j] for i in range(m) for j in range(n)))
