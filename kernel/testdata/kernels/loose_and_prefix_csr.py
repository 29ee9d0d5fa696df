"""Kernels on CSR matrices with repeated columns or with spare capacity."""

from lgtm import ensures, requires, spec
from lgtm.formats import (
    csr, csr_entry, csr_get, csr_prefix, loose_csr, loose_csr_get, loose_csr_prefix, sorted_csr_prefix,
)


def spmv(ptr: list[int], ind: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    for i in range(m):
        for k in range(ptr[i], ptr[i + 1]):
            y[i] += val[k] * x[ind[k]]
    return y


@spec
def spmv_adds_repeats(ptr: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int) -> None:
    requires(loose_csr(ptr, ind, m, n) and len(val) == len(ind) and len(x) == n)
    y = spmv(ptr, ind, val, m, x)
    a = [[loose_csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(a[i][j] == csr_entry(ptr, ind, val, i, j) for i in range(m) for j in range(n)))
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))


@spec
def spmv_ignores_spare_room(ptr: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int) -> None:
    requires(csr_prefix(ptr, ind, m, n) and len(val) == len(ind) and len(x) == n)
    y = spmv(ptr, ind, val, m, x)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(m)))


@spec
def spmv_by_entries(ptr: list[int], ind: list[int], val: list[int], x: list[int], m: int, n: int) -> None:
    requires(loose_csr_prefix(ptr, ind, m, n) and len(val) == len(ind) and len(x) == n)
    y = spmv(ptr, ind, val, m, x)
    ensures(all(y[i] == sum(csr_entry(ptr, ind, val, i, j) * x[j] for j in range(n)) for i in range(m)))


@spec
def entry_is_what_the_accessor_reads(ptr: list[int], ind: list[int], val: list[int], m: int, n: int) -> None:
    requires(sorted_csr_prefix(ptr, ind, m, n) and len(val) == len(ind))
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(csr_prefix(ptr, ind, m, n))
    ensures(all(a[i][j] == csr_entry(ptr, ind, val, i, j) for i in range(m) for j in range(n)))


def copy_into(ind: list[int], out: list[int]) -> None:
    for k in range(len(ind)):
        out[k] = ind[k]


@spec
def copy_leaves_spare_room(ptr: list[int], ind: list[int], val: list[int], buf: list[int], m: int, n: int) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(buf) >= len(ind))
    roomy = buf.copy()
    copy_into(ind, roomy)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(ptr, roomy, val, i, j) for j in range(n)] for i in range(m)]
    ensures(csr_prefix(ptr, roomy, m, n))
    ensures(all(b[i][j] == a[i][j] for i in range(m) for j in range(n)))
