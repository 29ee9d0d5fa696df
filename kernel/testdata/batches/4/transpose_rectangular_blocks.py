"""A block matrix is transposed: a counting sort finds where each block goes, and then each turns over."""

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


def exclusive_sums(a: list[int], n: int) -> None:
    total = 0
    for i in range(n):
        count = a[i]
        a[i] = total
        total += count


def transpose_entries(
    m: int, n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    for j in range(n):
        op[j] = 0
    for k in range(ptr[m]):
        op[ind[k]] += 1
    exclusive_sums(op, n)
    op[n] = ptr[m]
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            slot = op[ind[k]]
            oi[slot] = i
            ov[slot] = val[k]
            op[ind[k]] += 1
    previous = 0
    for j in range(n + 1):
        end = op[j]
        op[j] = previous
        previous = end


def transpose(
    mb: int, nb: int, h: int, w: int, ptr: list[int], ind: list[int], val: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    blocks = ptr[mb]
    area = h * w
    names = [0] * blocks
    source = [0] * blocks
    for k in range(blocks):
        names[k] = k
    transpose_entries(mb, nb, ptr, ind, names, op, oi, source)
    for k in range(blocks):
        for s in range(h):
            for t in range(w):
                ov[area * k + t * h + s] = val[area * source[k] + s * w + t]


@spec
def transpose_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], mb: int, nb: int, h: int, w: int,
) -> None:
    requires(h > 0 and w > 0 and nb >= 0 and compressed(ptr, ind, mb, nb) and len(val) == len(ind) * h * w)
    requires(len(ptr_buf) == nb + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(val))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    transpose(mb, nb, h, w, ptr, ind, val, op, oi, ov)
    ensures(compressed(op, oi, nb, mb))
    ensures(all(
        block_entry(op, oi, ov, w, h, j, i) == block_entry(ptr, ind, val, h, w, i, j)
        for i in range(mb * h) for j in range(nb * w)
    ))
