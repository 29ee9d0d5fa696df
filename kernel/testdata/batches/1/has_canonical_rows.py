"""Tests whether row pointers never fall and the columns of each row strictly rise."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, sorted_csr


def is_canonical(m: int, ptr: list[int], ind: list[int]) -> bool:
    for i in range(m):
        if ptr[i] > ptr[i + 1]:
            return False
        for k in range(ptr[i] + 1, ptr[i + 1]):
            if not ind[k - 1] < ind[k]:
                return False
    return True


@spec
def is_canonical_correct(ptr: list[int], ind: list[int], m: int, n: int) -> None:
    requires(m >= 0 and len(ptr) == m + 1 and ptr[0] == 0 and ptr[m] == len(ind))
    requires(bounded(ptr, 0, m + 1, len(ind) + 1) and bounded(ind, 0, len(ind), n))
    answer = is_canonical(m, ptr, ind)
    ensures(answer == sorted_csr(ptr, ind, m, n))
