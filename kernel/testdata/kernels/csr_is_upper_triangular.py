"""Whether every entry below the diagonal is zero, with a flag that stops both loops."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def is_upper(ptr: list[int], ind: list[int], val: list[int], m: int) -> bool:
    ok = True
    i = 0
    while ok and i < m:
        k = ptr[i]
        while ok and k < ptr[i + 1] and ind[k] < i:
            ok = val[k] == 0
            k += 1
        i += 1
    return ok


@spec
def is_upper_correct(ptr: list[int], ind: list[int], val: list[int], n: int) -> None:
    requires(sorted_csr(ptr, ind, n, n) and len(val) == len(ind))
    ok = is_upper(ptr, ind, val, n)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(n)]
    ensures(not ok or all(a[i][j] == 0 for i in range(n) for j in range(i)))
    ensures(ok or any(a[i][j] != 0 for i in range(n) for j in range(i)))
