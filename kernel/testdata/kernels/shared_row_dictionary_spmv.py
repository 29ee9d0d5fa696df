"""A matrix whose rows are codes into a dictionary of sparse rows, each multiplied once."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, csr, csr_get


def shared_get(code: list[int], ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return csr_get(ptr, ind, val, code[i], j)


def shared_spmv(
    code: list[int], ptr: list[int], ind: list[int], val: list[int], x: list[int],
) -> list[int]:
    words = len(ptr) - 1
    memo = [0] * words
    known = [0] * words
    y = [0] * len(code)
    for i in range(len(code)):
        w = code[i]
        if known[w] == 0:
            s = 0
            for k in range(ptr[w], ptr[w + 1]):
                s += val[k] * x[ind[k]]
            memo[w] = s
            known[w] = 1
        y[i] = memo[w]
    del memo
    del known
    return y


@spec
def shared_spmv_correct(
    code: list[int], ptr: list[int], ind: list[int], val: list[int], x: list[int], words: int,
    m: int, n: int,
) -> None:
    requires(len(x) == n and len(code) == m and bounded(code, 0, m, words))
    requires(csr(ptr, ind, words, n) and len(val) == len(ind))
    y = shared_spmv(code, ptr, ind, val, x)
    a = [[shared_get(code, ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == m)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))
