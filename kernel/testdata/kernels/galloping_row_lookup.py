"""An entry of a sorted CSR matrix found by doubling the stride and then bisecting."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def gallop_get(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    lo, end = ptr[i], ptr[i + 1]
    step = 1
    while lo + step < end and ind[lo + step] <= j:
        lo += step
        step *= 2
    hi = min(lo + step, end)
    while hi - lo > 1:
        mid = lo + (hi - lo) // 2
        if ind[mid] <= j:
            lo = mid
        else:
            hi = mid
    if lo < end and ind[lo] == j:
        return val[lo]
    return 0


@spec
def gallop_get_agrees(
    ptr: list[int], ind: list[int], val: list[int], m: int, n: int, i: int, j: int,
) -> None:
    requires(0 <= i < m and 0 <= j < n)
    requires(sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    fast = gallop_get(ptr, ind, val, i, j)
    slow = csr_get(ptr, ind, val, i, j)
    ensures(fast == slow)
