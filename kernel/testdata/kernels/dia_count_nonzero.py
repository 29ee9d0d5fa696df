"""The nonzeros of a DIA matrix whose stored diagonals may be shorter or longer than a row."""

from lgtm import ensures, requires, spec
from lgtm.formats import distinct


def dia_entry(offs: list[int], data: list[int], length: int, i: int, j: int) -> int:
    if j < length:
        for d in range(len(offs)):
            if offs[d] == j - i:
                return data[d * length + j]
    return 0


def count_nonzero(offs: list[int], data: list[int], length: int, n_row: int, n_col: int) -> int:
    count = 0
    for d in range(len(offs)):
        k = offs[d]
        j_start = max(0, k)
        j_end = min(min(n_row + k, n_col), length)
        base = d * length + j_start
        for t in range(j_end - j_start):
            if data[base + t] != 0:
                count += 1
    return count


@spec
def count_nonzero_correct(offs: list[int], data: list[int], length: int, m: int, n: int) -> None:
    requires(m >= 0 and n >= 0 and length >= 0)
    requires(distinct(offs, 0, len(offs)) and len(data) == len(offs) * length)
    c = count_nonzero(offs, data, length, m, n)
    a = [[dia_entry(offs, data, length, i, j) for j in range(n)] for i in range(m)]
    ensures(c == sum(int(a[i][j] != 0) for i in range(m) for j in range(n)))
