"""The lower triangle of a CSR matrix becomes a skyline, in any of three pointer conventions, if it fits."""

from lgtm import ensures, invariant, predicate, requires, spec
from lgtm.formats import csr, csr_get


@predicate
def row_end(sky: list[int], mode: int, i: int) -> int:
    """One past row i. Item i of sky is the last of row i - 1, the first of row i, or the last of row i."""
    return sky[i + 1] + 1 if mode == 0 else sky[i + 1] if mode == 1 else sky[i] + 1 if i >= 0 else 0


@predicate
def profile(ptr: list[int], ind: list[int], i: int) -> int:
    return sum(1 for j in range(i + 1) if any(ind[k] <= j for k in range(ptr[i], ptr[i + 1])))


def to_skyline(
    n: int, mode: int, ptr: list[int], ind: list[int], val: list[int], sky: list[int], out: list[int],
) -> int:
    sky[0] = -1
    for i in range(n):
        length = 0
        for k in range(ptr[i], ptr[i + 1]):
            length = max(length, i - ind[k] + 1)
        sky[i + 1] = sky[i] + length
    total = sky[n] + 1
    if total > len(out):
        return total
    for k in range(total):
        out[k] = 0
    for i in range(n):
        last = sky[i + 1]
        for k in range(ptr[i], ptr[i + 1]):
            j = ind[k]
            if j <= i:
                out[last + j - i] = val[k]
    if mode == 0:
        return 0
    if mode == 1:
        for i in range(n + 1):
            sky[i] += 1
    if mode == 2:
        for i in range(n):
            sky[i] = sky[i + 1]
    return 0


@spec
def to_skyline_correct(
    ptr: list[int], ind: list[int], val: list[int], sky_buf: list[int], val_buf: list[int], n: int, mode: int,
) -> None:
    requires(0 <= mode <= 2 and csr(ptr, ind, n, n) and len(val) == len(ind) and len(sky_buf) == n + 1)
    sky = sky_buf.copy()
    out = val_buf.copy()
    missing = to_skyline(n, mode, ptr, ind, val, sky, out)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    invariant(to_skyline, 1, lambda sky, i: all(
        sky[r] == sum(profile(ptr, ind, h) for h in range(r)) - 1 for r in range(i + 1)))
    invariant(to_skyline, 2, lambda length, i, k: 0 <= length <= i + 1 and all(
        any(ind[h] <= j for h in range(ptr[i], k)) == (j > i - length) for j in range(i + 1)))
    invariant(to_skyline, 1, lambda sky, i: all(
        ind[k] > r - (sky[r + 1] - sky[r]) for r in range(i) for k in range(ptr[r], ptr[r + 1])))
    invariant(to_skyline, 1, lambda sky, i: all(
        sky[r + 1] - sky[r] == profile(ptr, ind, r) and 0 <= sky[r + 1] - sky[r] <= r + 1 for r in range(i)))
    invariant(to_skyline, 4, lambda sky, out, i: all(
        out[q] == (a[r][r + q - sky[r + 1]] if r < i else 0) for r in range(n)
        for q in range(sky[r] + 1, sky[r + 1] + 1)))
    invariant(to_skyline, 5, lambda sky, out, i, k: all(
        out[q] == (
            a[r][r + q - sky[r + 1]]
            if r < i or r == i and any(ind[h] == r + q - sky[r + 1] for h in range(ptr[i], k)) else 0)
        for r in range(n) for q in range(sky[r] + 1, sky[r + 1] + 1)))
    ensures((missing == 0) == (sum(profile(ptr, ind, i) for i in range(n)) <= len(out)))
    ensures(missing == 0 or missing == sum(profile(ptr, ind, i) for i in range(n)))
    ensures(missing != 0 or (row_end(sky, mode, -1) == 0 and all(
        row_end(sky, mode, i) - row_end(sky, mode, i - 1) == profile(ptr, ind, i) for i in range(n)
    )))
    ensures(missing != 0 or all(
        a[i][j] == (out[row_end(sky, mode, i) - 1 - (i - j)] if i - j < profile(ptr, ind, i) else 0)
        for i in range(n) for j in range(i + 1)
    ))
