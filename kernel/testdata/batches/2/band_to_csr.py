"""The non-zeros of a band matrix, stored by columns with each diagonal in one row, go to CSR if they fit."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import offsets, sorted_sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def sorted_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sorted_sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def band_get(band: list[int], stride: int, lowest: int, below: int, above: int, i: int, j: int) -> int:
    if j < i - below or j > i + above:
        return 0
    return band[j * stride + lowest - (j - i + below)]


def pack_band(
    n: int, band: list[int], stride: int, lowest: int, below: int, above: int, op: list[int], oi: list[int],
    ov: list[int],
) -> int:
    if lowest >= stride or lowest < 0:
        return -1
    used = 0
    op[0] = 0
    for i in range(n):
        level = lowest
        for j in range(i - below, i + above + 1):
            if j >= 0:
                if j >= n:
                    break
                v = band[j * stride + level]
                if v != 0:
                    if used >= len(oi):
                        return i + 1
                    ov[used] = v
                    oi[used] = j
                    used += 1
            level -= 1
        op[i + 1] = used
    return 0


@spec
def pack_band_correct(
    band: list[int], ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], n: int, stride: int,
    lowest: int, below: int, above: int,
) -> None:
    requires(n >= 0 and below >= 0 and above >= 0 and below + above <= lowest < stride)
    requires(len(band) == n * stride and len(ptr_buf) == n + 1 and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    error = pack_band(n, band, stride, lowest, below, above, op, oi, ov)
    a = [[band_get(band, stride, lowest, below, above, i, j) for j in range(n)] for i in range(n)]
    ensures((error == 0) == (len(oi) >= sum(1 for i in range(n) for j in range(n) if a[i][j] != 0)))
    ensures(error != 0 or (sorted_prefix(op, oi, n, n) and all(ov[k] != 0 for k in range(op[n]))))
    ensures(error != 0 or all(entry(op, oi, ov, i, j) == a[i][j] for i in range(n) for j in range(n)))
