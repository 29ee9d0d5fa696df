"""Counts the entries of each CSR row from a given one on. With no entries at all it writes nothing."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, index


def row_sizes(m: int, start: int, ptr: list[int], ind: list[int], sizes: list[int]) -> None:
    if len(ind) > 0:
        for i in range(m - start):
            sizes[i] = ptr[i + 1 + start] - ptr[i + start]


def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return index(ind, ptr[i], ptr[i + 1], j) != -1


@spec
def row_sizes_correct(ptr: list[int], ind: list[int], buf: list[int], m: int, n: int, start: int) -> None:
    requires(csr(ptr, ind, m, n) and 0 <= start <= m and len(buf) == m - start)
    sizes = buf.copy()
    row_sizes(m, start, ptr, ind, sizes)
    has = [[stored(ptr, ind, i, j) for j in range(n)] for i in range(m)]
    ensures(all(
        sizes[i] == (sum(1 for j in range(n) if has[start + i][j]) if len(ind) > 0 else buf[i])
        for i in range(m - start)
    ))
