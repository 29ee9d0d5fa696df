"""Each column of a matrix of rectangular blocks is scaled in place by its own factor."""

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


def scale(mb: int, h: int, w: int, ptr: list[int], ind: list[int], val: list[int], factor: list[int]) -> None:
    area = h * w
    for k in range(ptr[mb]):
        left = w * ind[k]
        at = area * k
        for s in range(h):
            for t in range(w):
                val[at + w * s + t] *= factor[left + t]


@spec
def scale_correct(
    ptr: list[int], ind: list[int], val: list[int], factor: list[int], mb: int, nb: int, h: int, w: int,
) -> None:
    requires(h > 0 and w > 0 and compressed(ptr, ind, mb, nb))
    requires(len(val) == len(ind) * h * w and len(factor) == nb * w)
    ov = val.copy()
    scale(mb, h, w, ptr, ind, ov, factor)
    ensures(all(
        block_entry(ptr, ind, ov, h, w, i, j) == block_entry(ptr, ind, val, h, w, i, j) * factor[j]
        for i in range(mb * h) for j in range(nb * w)
    ))
