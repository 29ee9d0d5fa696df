"""The dot product of every CSR row with one chosen row, through a workspace that is left zero again."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def similarities(
    ptr: list[int], ind: list[int], val: list[int], m: int, q: int, work: list[int]
) -> list[int]:
    for k in range(ptr[q], ptr[q + 1]):
        work[ind[k]] = val[k]
    score = [0] * m
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            score[i] += val[k] * work[ind[k]]
    for k in range(ptr[q], ptr[q + 1]):
        work[ind[k]] = 0
    return score


@spec
def similarities_correct(
    ptr: list[int], ind: list[int], val: list[int], work: list[int], q: int, m: int, n: int
) -> None:
    requires(0 <= q < m and csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(work) == n and all(work[j] == 0 for j in range(n)))
    after = work.copy()
    score = similarities(ptr, ind, val, m, q, after)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(score) == m)
    ensures(all(score[i] == sum(a[i][j] * a[q][j] for j in range(n)) for i in range(m)))
    ensures(all(after[j] == 0 for j in range(n)))
