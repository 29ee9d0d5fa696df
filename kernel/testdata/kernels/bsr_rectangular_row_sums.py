"""Row sums of block CSR whose block height and width are known only at run time."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, index


def block_get(ptr: list[int], ind: list[int], data: list[int], br: int, bc: int, i: int, j: int) -> int:
    k = index(ind, ptr[i // br], ptr[i // br + 1], j // bc)
    if k == -1:
        return 0
    return data[k * br * bc + (i % br) * bc + j % bc]


def block_row_sums(ptr: list[int], data: list[int], mb: int, br: int, bc: int) -> list[int]:
    sums = [0] * (mb * br)
    for ib in range(mb):
        for k in range(ptr[ib], ptr[ib + 1]):
            block = k * br * bc
            for r in range(br):
                acc = 0
                for c in range(bc):
                    acc += data[block + r * bc + c]
                sums[ib * br + r] += acc
    return sums


@spec
def block_row_sums_correct(
    ptr: list[int], ind: list[int], data: list[int], mb: int, nb: int, br: int, bc: int,
) -> None:
    requires(br >= 1 and bc >= 1 and nb >= 0)
    requires(csr(ptr, ind, mb, nb) and len(data) == len(ind) * br * bc)
    sums = block_row_sums(ptr, data, mb, br, bc)
    a = [[block_get(ptr, ind, data, br, bc, i, j) for j in range(nb * bc)] for i in range(mb * br)]
    ensures(len(sums) == mb * br)
    ensures(all(sums[i] == sum(a[i][j] for j in range(nb * bc)) for i in range(mb * br)))
