"""The non-zero blocks of a dense matrix are stored column-major, under block row pointers made beforehand."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import index, offsets, sorted_csr


@predicate
def occupied(a: list[int], stride: int, b: int, r: int, c: int) -> bool:
    return any(a[(r * b + s) * stride + c * b + t] != 0 for s in range(b) for t in range(b))


def block_get(ptr: list[int], ind: list[int], val: list[int], b: int, i: int, j: int) -> int:
    k = index(ind, ptr[i // b], ptr[i // b + 1], j // b)
    if k == -1:
        return 0
    return val[(k * b + j % b) * b + i % b]


def pack_blocks(m: int, n: int, b: int, a: list[int], ptr: list[int], oi: list[int], ov: list[int]) -> None:
    for r in range(m // b):
        slot = ptr[r]
        for c in range(n // b):
            keep = False
            for s in range(b):
                for t in range(b):
                    keep = keep or a[(s + b * r) * n + t + b * c] != 0
            if keep:
                oi[slot] = c
                for s in range(b):
                    for t in range(b):
                        ov[(slot * b + t) * b + s] = a[(s + b * r) * n + t + b * c]
                slot += 1


@spec
def pack_blocks_correct(
    a: list[int], ptr: list[int], ind_buf: list[int], val_buf: list[int], m: int, n: int, b: int,
) -> None:
    requires(b > 0 and m >= 0 and n >= 0 and m % b == 0 and n % b == 0 and len(a) == m * n)
    requires(offsets(ptr, m // b, len(ind_buf)) and len(val_buf) == len(ind_buf) * b * b)
    requires(all(
        ptr[r + 1] - ptr[r] == sum(1 for c in range(n // b) if occupied(a, n, b, r, c))
        for r in range(m // b)
    ))
    oi = ind_buf.copy()
    ov = val_buf.copy()
    pack_blocks(m, n, b, a, ptr, oi, ov)
    c = [[block_get(ptr, oi, ov, b, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(ptr, oi, m // b, n // b))
    ensures(all(c[i][j] == a[i * n + j] for i in range(m) for j in range(n)))
