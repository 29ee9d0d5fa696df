"""A CSR matrix is added into zeroed rectangular blocks, each opened when its first entry is met."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, csr, offsets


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


def to_blocks(
    m: int, n: int, h: int, w: int, ptr: list[int], ind: list[int], val: list[int], op: list[int],
    oi: list[int], ov: list[int],
) -> None:
    where = [-1] * (n // w + 1)
    assert m % h == 0
    assert n % w == 0
    area = h * w
    used = 0
    op[0] = 0
    for r in range(m // h):
        for s in range(h):
            i = h * r + s
            for k in range(ptr[i], ptr[i + 1]):
                c = ind[k] // w
                t = ind[k] % w
                if where[c] == -1:
                    where[c] = area * used
                    oi[used] = c
                    used += 1
                ov[where[c] + w * s + t] += val[k]
        for k in range(ptr[h * r], ptr[h * (r + 1)]):
            where[ind[k] // w] = -1
        op[r + 1] = used


@spec
def to_blocks_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int, h: int, w: int,
) -> None:
    requires(h > 0 and w > 0 and n >= 0 and m % h == 0 and n % w == 0)
    requires(compressed(ptr, ind, m, n) and len(val) == len(ind) and len(ptr_buf) == m // h + 1)
    requires(len(ind_buf) == sum(
        1 for r in range(m // h) for c in range(n // w)
        if any(ind[k] // w == c for k in range(ptr[r * h], ptr[r * h + h]))
    ))
    requires(len(val_buf) == len(ind_buf) * h * w and all(val_buf[k] == 0 for k in range(len(val_buf))))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    to_blocks(m, n, h, w, ptr, ind, val, op, oi, ov)
    ensures(csr(op, oi, m // h, n // w))
    ensures(all(
        block_entry(op, oi, ov, h, w, i, j) == entry(ptr, ind, val, i, j) for i in range(m) for j in range(n)
    ))
