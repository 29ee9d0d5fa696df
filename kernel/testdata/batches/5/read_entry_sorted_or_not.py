"""Reads one entry of a CSR matrix and reports its position, by bisection if the rows are sorted."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get, index, sorted_csr


def read(
    i: int, j: int, ptr: list[int], ind: list[int], val: list[int], is_sorted: bool, position: list[int],
) -> int:
    at = -1
    lo = ptr[i]
    last = ptr[i + 1] - 1
    if not is_sorted:
        for k in range(lo, last + 1):
            if ind[k] == j:
                at = k
                break
    else:
        while lo <= last:
            mid = (lo + last) // 2
            if ind[mid] == j:
                at = mid
                break
            if lo >= last:
                break
            if ind[mid] > j:
                last = mid - 1
            else:
                lo = mid + 1
    position[0] = at
    if at != -1:
        return val[at]
    return 0


@spec
def read_correct(
    ptr: list[int], ind: list[int], val: list[int], cell: list[int], m: int, n: int, i: int, j: int,
    is_sorted: bool,
) -> None:
    requires(0 <= i < m and 0 <= j < n and csr(ptr, ind, m, n) and len(val) == len(ind) and len(cell) == 1)
    requires(not is_sorted or sorted_csr(ptr, ind, m, n))
    position = cell.copy()
    v = read(i, j, ptr, ind, val, is_sorted, position)
    expected = csr_get(ptr, ind, val, i, j)
    at = index(ind, ptr[i], ptr[i + 1], j)
    ensures(v == expected and position[0] == at)
