"""Any one diagonal of a matrix of rectangular blocks is added to a vector, from the blocks it crosses."""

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


def diagonal_length(d: int, m: int, n: int) -> int:
    return min(m + min(d, 0), n - max(d, 0))


def add_diagonal(
    d: int, mb: int, nb: int, h: int, w: int, ptr: list[int], ind: list[int], val: list[int], y: list[int],
) -> None:
    length = diagonal_length(d, mb * h, nb * w)
    top = 0 if d >= 0 else -d
    for r in range(top // h, (top + length - 1) // h + 1):
        lo = (r * h + d) // w
        hi = ((r + 1) * h + d - 1) // w + 1
        for k in range(ptr[r], ptr[r + 1]):
            c = ind[k]
            if lo <= c and c < hi:
                inner = r * h + d - c * w
                target = r * h + (0 if inner >= 0 else -inner) - top
                source = h * w * k + (inner if inner >= 0 else -w * inner)
                for t in range(diagonal_length(inner, h, w)):
                    y[target + t] += val[source + t * (w + 1)]


@spec
def add_diagonal_correct(
    ptr: list[int], ind: list[int], val: list[int], y: list[int], mb: int, nb: int, h: int, w: int, d: int,
) -> None:
    requires(h > 0 and w > 0 and nb >= 0 and -mb * h < d < nb * w)
    requires(compressed(ptr, ind, mb, nb) and len(val) == len(ind) * h * w)
    requires(len(y) == min(mb * h + min(d, 0), nb * w - max(d, 0)))
    out = y.copy()
    add_diagonal(d, mb, nb, h, w, ptr, ind, val, out)
    ensures(all(
        out[t] == y[t] + block_entry(ptr, ind, val, h, w, t - min(d, 0), t + max(d, 0)) for t in range(len(y))
    ))
