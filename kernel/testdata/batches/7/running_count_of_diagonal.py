"""For each row of a CSR pattern, the number of diagonal entries in the rows above it."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr


def pattern_get(ptr: list[int], ind: list[int], i: int, j: int) -> int:
    for k in range(ptr[i], ptr[i + 1]):
        if ind[k] == j:
            return 1
    return 0


def count_diagonal(ptr: list[int], ind: list[int], m: int, out: list[int]) -> None:
    seen = 0
    for i in range(m):
        out[i] = seen
        for k in range(ptr[i], ptr[i + 1]):
            if ind[k] == i:
                seen += 1
    out[m] = seen


@spec
def count_diagonal_correct(ptr: list[int], ind: list[int], buf: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(buf) == m + 1)
    out = buf.copy()
    count_diagonal(ptr, ind, m, out)
    d = [pattern_get(ptr, ind, i, i) for i in range(m)]
    ensures(all(out[i] == sum(d[h] for h in range(i)) for i in range(m + 1)))
