"""Each column of a CSR matrix is scaled in place, in one loop over the entries that ignores the rows."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def compressed(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    """A segment may be out of order and may repeat an index."""
    return offsets(ptr, m, len(ind)) and bounded(ind, 0, len(ind), n)


def scale(m: int, ptr: list[int], ind: list[int], val: list[int], factor: list[int]) -> None:
    for k in range(ptr[m]):
        val[k] *= factor[ind[k]]


@spec
def scale_correct(ptr: list[int], ind: list[int], val: list[int], factor: list[int], m: int, n: int) -> None:
    requires(compressed(ptr, ind, m, n) and len(val) == len(ind) and len(factor) == n)
    ov = val.copy()
    scale(m, ptr, ind, ov, factor)
    ensures(all(
        entry(ptr, ind, ov, i, j) == entry(ptr, ind, val, i, j) * factor[j]
        for i in range(m) for j in range(n)
    ))
