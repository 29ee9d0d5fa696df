"""The product of a block matrix and a row-major one is added to a third, with a case for 1 by 1 blocks."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


@predicate
def block_entry(ptr: list[int], ind: list[int], val: list[int], h: int, w: int, i: int, j: int) -> int:
    """Blocks are h by w and row-major."""
    return sum(
        val[(k * h + i % h) * w + j % w] for k in range(ptr[i // h], ptr[i // h + 1]) if ind[k] == j // w
    )


def add_multiple(count: int, v: int, x: list[int], x_at: int, y: list[int], y_at: int) -> None:
    for c in range(count):
        y[y_at + c] += v * x[x_at + c]


def add_scalar_rows(
    m: int, count: int, ptr: list[int], ind: list[int], val: list[int], x: list[int], y: list[int],
) -> None:
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            add_multiple(count, val[k], x, count * ind[k], y, count * i)


def add_block(
    h: int, count: int, w: int, a: list[int], a_at: int, x: list[int], x_at: int, y: list[int], y_at: int,
) -> None:
    for s in range(h):
        for c in range(count):
            total = y[y_at + count * s + c]
            for t in range(w):
                total += a[a_at + w * s + t] * x[x_at + count * t + c]
            y[y_at + count * s + c] = total


def accumulate(
    mb: int, count: int, h: int, w: int, ptr: list[int], ind: list[int], val: list[int], x: list[int],
    y: list[int],
) -> None:
    assert h > 0 and w > 0
    if h == 1 and w == 1:
        add_scalar_rows(mb, count, ptr, ind, val, x, y)
        return
    for r in range(mb):
        for k in range(ptr[r], ptr[r + 1]):
            add_block(h, count, w, val, h * w * k, x, w * count * ind[k], y, count * h * r)


@spec
def accumulate_correct(
    ptr: list[int], ind: list[int], val: list[int], x: list[int], y: list[int], mb: int, nb: int, h: int,
    w: int, count: int,
) -> None:
    requires(h > 0 and w > 0 and count >= 0 and len(x) == nb * w * count and len(y) == mb * h * count)
    requires(compressed(ptr, ind, mb, nb) and len(val) == len(ind) * h * w)
    out = y.copy()
    accumulate(mb, count, h, w, ptr, ind, val, x, out)
    ensures(all(
        out[i * count + c] == y[i * count + c]
        + sum(block_entry(ptr, ind, val, h, w, i, j) * x[j * count + c] for j in range(nb * w))
        for i in range(mb * h) for c in range(count)
    ))
