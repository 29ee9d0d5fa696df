"""The trace of P A for a CSR matrix and a row permutation, by a backward search of each chosen row."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get, sv


def find_last(ind: list[int], lo: int, hi: int, j: int) -> int:
    k = hi - 1
    while k >= lo and ind[k] != j:
        k -= 1
    return k


def matching_weight(ptr: list[int], ind: list[int], val: list[int], perm: list[int]) -> int:
    weight = 0
    for j in range(len(perm)):
        i = perm[j]
        k = find_last(ind, ptr[i], ptr[i + 1], j)
        if k >= ptr[i]:
            weight += val[k]
    return weight


@spec
def matching_weight_correct(ptr: list[int], ind: list[int], val: list[int], perm: list[int], n: int) -> None:
    requires(len(perm) == n and sv(perm, 0, n, n) and csr(ptr, ind, n, n) and len(val) == len(ind))
    w = matching_weight(ptr, ind, val, perm)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures(w == sum(a[perm[j]][j] for j in range(n)))
