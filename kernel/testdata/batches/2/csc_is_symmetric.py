"""Tests a sorted CSC matrix for symmetry in one sweep, with a cursor for each column. Zeros may be stored."""

from lgtm import ensures, requires, spec
from lgtm.formats import csc_get, sorted_csr


def copy_range(src: list[int], start: int, count: int, dst: list[int], at: int) -> None:
    for k in range(count):
        dst[at + k] = src[start + k]


def is_symmetric(m: int, n: int, ptr: list[int], ind: list[int], val: list[int]) -> bool:
    if m != n:
        return False
    cursor = [0] * (n + 1)
    copy_range(ptr, 0, n + 1, cursor, 0)
    for j in range(n):
        for k in range(cursor[j], ptr[j + 1]):
            v = val[k]
            i = ind[k]
            if v == 0:
                continue
            if i < j:
                return False
            if i > j:
                if ptr[i] == ptr[i + 1]:
                    return False
                at = cursor[i]
                if at >= ptr[i + 1]:
                    return False
                mirror = ind[at]
                while mirror < j:
                    if val[at] != 0:
                        return False
                    at += 1
                    if at >= ptr[i + 1]:
                        return False
                    mirror = ind[at]
                    cursor[i] += 1
                if mirror > j:
                    return False
                if mirror == j:
                    if v != val[at]:
                        return False
                    cursor[i] += 1
    return True


@spec
def is_symmetric_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(m >= 0 and sorted_csr(ptr, ind, n, m) and len(val) == len(ind))
    answer = is_symmetric(m, n, ptr, ind, val)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(answer == (m == n and all(a[i][j] == a[j][i] for i in range(n) for j in range(n))))
