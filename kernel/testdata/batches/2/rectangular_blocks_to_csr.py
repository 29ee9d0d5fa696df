"""A matrix of rectangular row-major blocks is written out as CSR, one scalar row at a time."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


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


def unblock(
    mb: int, h: int, w: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    area = h * w
    op[mb * h] = ptr[mb] * area
    for r in range(mb):
        blocks = ptr[r + 1] - ptr[r]
        length = w * blocks
        for s in range(h):
            i = h * r + s
            op[i] = area * ptr[r] + s * length
            for b in range(blocks):
                k = ptr[r] + b
                c = ind[k]
                for t in range(w):
                    slot = op[i] + b * w + t
                    oi[slot] = w * c + t
                    ov[slot] = val[area * k + w * s + t]


@spec
def unblock_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], mb: int, nb: int, h: int, w: int,
) -> None:
    requires(h > 0 and w > 0 and compressed(ptr, ind, mb, nb) and len(val) == len(ind) * h * w)
    requires(len(ptr_buf) == mb * h + 1 and len(ind_buf) == len(val) and len(val_buf) == len(val))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    unblock(mb, h, w, ptr, ind, val, op, oi, ov)
    ensures(compressed(op, oi, mb * h, nb * w))
    ensures(all(
        entry(op, oi, ov, i, j) == block_entry(ptr, ind, val, h, w, i, j)
        for i in range(mb * h) for j in range(nb * w)
    ))
