"""Transposes a CSR matrix, with a separate count of what each new row has received."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def counts_to_starts(counts: list[int]) -> None:
    total = 0
    for j in range(len(counts)):
        count = counts[j]
        counts[j] = total
        total += count


def transpose(
    m: int, n: int, ptr: list[int], ind: list[int], val: list[int],
) -> tuple[list[int], list[int], list[int]]:
    assert len(ptr) == m + 1
    assert len(ind) == len(val)
    op = [0] * n
    for c in ind:
        op[c] += 1
    counts_to_starts(op)
    op.append(len(val))
    oi = [-1] * len(val)
    ov = [0] * len(val)
    filled = [0] * n
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            j = ind[k]
            slot = op[j] + filled[j]
            oi[slot] = i
            ov[slot] = val[k]
            filled[j] += 1
    return op, oi, ov


@spec
def transpose_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(n >= 0 and sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    op, oi, ov = transpose(m, n, ptr, ind, val)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, j, i) for i in range(m)] for j in range(n)]
    ensures(sorted_csr(op, oi, n, m) and len(ov) == len(oi))
    ensures(all(b[j][i] == a[i][j] for i in range(m) for j in range(n)))
