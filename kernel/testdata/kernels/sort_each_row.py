"""Each row of a CSR matrix is sorted by column in place, by insertion or by selection."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_entry, csr_get, sorted_csr


def by_insertion(m: int, ptr: list[int], ind: list[int], val: list[int]) -> None:
    for i in range(m):
        for k in range(ptr[i] + 1, ptr[i + 1]):
            j = ind[k]
            v = val[k]
            hole = k
            while hole > ptr[i] and ind[hole - 1] > j:
                ind[hole] = ind[hole - 1]
                val[hole] = val[hole - 1]
                hole -= 1
            ind[hole] = j
            val[hole] = v


def by_selection(m: int, ptr: list[int], ind: list[int], val: list[int]) -> None:
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            least = k
            for h in range(k + 1, ptr[i + 1]):
                if ind[h] < ind[least]:
                    least = h
            j = ind[k]
            ind[k] = ind[least]
            ind[least] = j
            v = val[k]
            val[k] = val[least]
            val[least] = v


@spec
def by_insertion_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    oi = ind.copy()
    ov = val.copy()
    by_insertion(m, ptr, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(ptr, oi, m, n))
    ensures(all(csr_entry(ptr, oi, ov, i, j) == a[i][j] for i in range(m) for j in range(n)))


@spec
def by_selection_correct(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    oi = ind.copy()
    ov = val.copy()
    by_selection(m, ptr, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(ptr, oi, m, n))
    ensures(all(csr_entry(ptr, oi, ov, i, j) == a[i][j] for i in range(m) for j in range(n)))
