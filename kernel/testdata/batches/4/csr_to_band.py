"""A CSR matrix of known bandwidths is spread into band storage, by columns with each diagonal in one row."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def band_get(band: list[int], stride: int, rows: int, below: int, above: int, i: int, j: int) -> int:
    if j < i - below or j > i + above:
        return 0
    return band[j * stride + rows - 1 - below + i - j]


def to_band(
    n: int, ptr: list[int], ind: list[int], val: list[int], band: list[int], stride: int, rows: int,
    below: int, above: int,
) -> int:
    error = 0
    count = below + above + 1
    if rows == 0:
        rows = count
    if count > rows:
        error = -2
    if rows > stride or rows < 0:
        error = -1
    if error < 0:
        return error
    for d in range(count):
        for j in range(n):
            band[j * stride + rows - 1 - d] = 0
    middle = rows - 1 - below
    for i in range(n):
        for k in range(ptr[i], ptr[i + 1]):
            col = ind[k]
            band[col * stride + i - col + middle] = val[k]
    return 0


@spec
def to_band_correct(
    ptr: list[int], ind: list[int], val: list[int], band_buf: list[int], n: int, stride: int, rows: int,
    below: int, above: int,
) -> None:
    requires(below >= 0 and above >= 0 and below + above < (rows if rows != 0 else stride) <= stride)
    requires(csr(ptr, ind, n, n) and len(val) == len(ind) and len(band_buf) == n * stride)
    requires(all(i - below <= ind[k] <= i + above for i in range(n) for k in range(ptr[i], ptr[i + 1])))
    band = band_buf.copy()
    error = to_band(n, ptr, ind, val, band, stride, rows, below, above)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    b = [
        [band_get(band, stride, rows if rows != 0 else below + above + 1, below, above, i, j)
         for j in range(n)]
        for i in range(n)
    ]
    ensures(error == 0 and all(b[i][j] == a[i][j] for i in range(n) for j in range(n)))
