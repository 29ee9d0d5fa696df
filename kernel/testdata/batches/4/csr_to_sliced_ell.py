"""CSR rows are dealt into padded column-major slices, whose widths and starts were planned beforehand."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get


@predicate
def slot(starts: list[int], height: int, i: int, t: int) -> int:
    return (starts[i // height] + t) * height + i % height


def sliced_get(
    starts: list[int], widths: list[int], col: list[int], val: list[int], height: int, i: int, j: int,
) -> int:
    s = i // height
    for t in range(widths[s]):
        k = (starts[s] + t) * height + i % height
        if col[k] == j:
            return val[k]
    return 0


def to_slices(
    m: int, height: int, ptr: list[int], ind: list[int], val: list[int], starts: list[int], widths: list[int],
    col: list[int], out: list[int],
) -> None:
    for s in range((m + height - 1) // height):
        for r in range(height):
            i = s * height + r
            if i >= m:
                break
            at = starts[s] * height + r
            for k in range(ptr[i], ptr[i + 1]):
                out[at] = val[k]
                col[at] = ind[k]
                at += height
            while at < (starts[s] + widths[s]) * height + r:
                col[at] = -1
                out[at] = 0
                at += height


@spec
def to_slices_correct(
    ptr: list[int], ind: list[int], val: list[int], starts: list[int], widths: list[int], col_buf: list[int],
    val_buf: list[int], m: int, n: int, height: int,
) -> None:
    requires(height > 0 and csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(widths) == (m + height - 1) // height and len(starts) == len(widths) + 1 and starts[0] == 0)
    requires(all(starts[s + 1] == starts[s] + widths[s] for s in range(len(widths))))
    requires(all(ptr[i + 1] - ptr[i] <= widths[i // height] for i in range(m)))
    requires(len(col_buf) == starts[len(widths)] * height and len(val_buf) == len(col_buf))
    col = col_buf.copy()
    out = val_buf.copy()
    to_slices(m, height, ptr, ind, val, starts, widths, col, out)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[sliced_get(starts, widths, col, out, height, i, j) for j in range(n)] for i in range(m)]
    ensures(all(
        0 <= col[slot(starts, height, i, t)] < n if t < ptr[i + 1] - ptr[i]
        else col[slot(starts, height, i, t)] == -1 and out[slot(starts, height, i, t)] == 0
        for i in range(m) for t in range(widths[i // height])
    ))
    ensures(all(b[i][j] == a[i][j] for i in range(m) for j in range(n)))
