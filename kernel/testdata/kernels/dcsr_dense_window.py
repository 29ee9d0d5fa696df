"""A rectangular window of a sorted doubly compressed matrix made dense, leaving each loop once past it."""

from lgtm import ensures, requires, spec
from lgtm.formats import increasing, sorted_ucsr, ucsr_get


def window(
    rows: list[int], ptr: list[int], ind: list[int], val: list[int], r0: int, c0: int, h: int, w: int
) -> list[int]:
    out = [0] * (h * w)
    for r in range(len(rows)):
        i = rows[r] - r0
        if i >= h:
            break
        if i < 0:
            continue
        for k in range(ptr[r], ptr[r + 1]):
            j = ind[k] - c0
            if j >= w:
                break
            if j >= 0:
                out[i * w + j] = val[k]
    return out


@spec
def window_correct(
    rows: list[int], ptr: list[int], ind: list[int], val: list[int],
    r0: int, c0: int, h: int, w: int, m: int, n: int,
) -> None:
    requires(0 <= r0 <= r0 + h <= m and 0 <= c0 <= c0 + w <= n)
    requires(sorted_ucsr(rows, ptr, ind, m, n) and increasing(rows, 0, len(rows)) and len(val) == len(ind))
    out = window(rows, ptr, ind, val, r0, c0, h, w)
    a = [[ucsr_get(rows, ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(out) == h * w)
    ensures(all(out[i * w + j] == a[r0 + i][c0 + j] for i in range(h) for j in range(w)))
