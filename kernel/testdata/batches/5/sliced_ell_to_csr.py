"""Padded column-major slices of rows are packed into CSR."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csr, csr_get, offsets


@predicate
def sliced(starts: list[int], col: list[int], height: int, m: int, n: int) -> bool:
    """Slice s has the slots starts[s] to starts[s + 1] of `height` rows each, and -1 marks padding."""
    return (
        height > 0
        and m >= 0
        and offsets(starts, (m + height - 1) // height, len(col) // height)
        and len(col) % height == 0
        and all(
            -1 <= col[t * height + i % height] < n
            for i in range(m) for t in range(starts[i // height], starts[i // height + 1])
        )
        and all(
            col[t * height + i % height] == -1 or col[t * height + i % height] != col[u * height + i % height]
            for i in range(m) for t in range(starts[i // height], starts[i // height + 1])
            for u in range(t + 1, starts[i // height + 1])
        )
    )


def sliced_get(starts: list[int], col: list[int], val: list[int], height: int, i: int, j: int) -> int:
    for t in range(starts[i // height], starts[i // height + 1]):
        if col[t * height + i % height] == j:
            return val[t * height + i % height]
    return 0


def to_csr(
    m: int, height: int, starts: list[int], col: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    used = 0
    for s in range((m + height - 1) // height):
        for r in range(height):
            i = s * height + r
            if i >= m:
                break
            op[i] = used
            at = starts[s] * height + r
            while at < starts[s + 1] * height + r:
                if col[at] != -1:
                    ov[used] = val[at]
                    oi[used] = col[at]
                    used += 1
                at += height
    op[m] = used


@spec
def to_csr_correct(
    starts: list[int], col: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int, height: int,
) -> None:
    requires(sliced(starts, col, height, m, n) and len(val) == len(col) and len(ptr_buf) == m + 1)
    requires(len(ind_buf) == sum(
        1 for i in range(m) for t in range(starts[i // height], starts[i // height + 1])
        if col[t * height + i % height] != -1
    ))
    requires(len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    to_csr(m, height, starts, col, val, op, oi, ov)
    a = [[sliced_get(starts, col, val, height, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    ensures(csr(op, oi, m, n))
    ensures(all(b[i][j] == a[i][j] for i in range(m) for j in range(n)))
