"""The trace of a block CSR matrix whose square block size is a parameter."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr


def bsr_entry(ptr: list[int], ind: list[int], data: list[int], bs: int, i: int, j: int) -> int:
    ib, jb = i // bs, j // bs
    for k in range(ptr[ib], ptr[ib + 1]):
        if ind[k] == jb:
            return data[(k * bs + (i - ib * bs)) * bs + (j - jb * bs)]
    return 0


def bsr_trace(ptr: list[int], ind: list[int], data: list[int], nb: int, bs: int) -> int:
    trace = 0
    for ib in range(nb):
        for k in range(ptr[ib], ptr[ib + 1]):
            if ind[k] == ib:
                for r in range(bs):
                    trace += data[(k * bs + r) * bs + r]
    return trace


@spec
def bsr_trace_correct(ptr: list[int], ind: list[int], data: list[int], nb: int, bs: int) -> None:
    requires(bs > 0 and csr(ptr, ind, nb, nb) and len(data) == len(ind) * bs * bs)
    t = bsr_trace(ptr, ind, data, nb, bs)
    d = [bsr_entry(ptr, ind, data, bs, i, i) for i in range(nb * bs)]
    ensures(t == sum(d[i] for i in range(nb * bs)))
