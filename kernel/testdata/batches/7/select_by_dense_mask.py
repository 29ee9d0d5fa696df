"""The cells of a CSC matrix that a dense mask marks, in column-major order, as a sparse vector."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, csc_get, sorted_csr, sorted_sv, sv_get


def select(
    ptr: list[int], ind: list[int], val: list[int], m: int, n: int, mask: list[int],
) -> tuple[int, list[int], list[int]]:
    size = 0
    for flag in mask:
        size += flag
    room = min(size, len(ind))
    oi = [0] * room
    ov = [0] * room
    used = 0
    place = 0
    for j in range(n):
        k = ptr[j]
        end = ptr[j + 1]
        for i in range(m):
            if mask[j * m + i] != 0:
                while k < end and ind[k] < i:
                    k += 1
                if k < end and ind[k] == i:
                    ov[used] = val[k]
                    oi[used] = place
                    used += 1
                place += 1
                if place >= size:
                    break
        if place >= size:
            break
    kept_ind = oi[:used]
    kept_val = ov[:used]
    return size, kept_ind, kept_val


@spec
def select_correct(ptr: list[int], ind: list[int], val: list[int], mask: list[int], m: int, n: int) -> None:
    requires(m >= 0 and sorted_csr(ptr, ind, n, m) and len(val) == len(ind))
    requires(len(mask) == m * n and bounded(mask, 0, len(mask), 2))
    size, oi, ov = select(ptr, ind, val, m, n, mask)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    x = [sv_get(oi, ov, 0, len(oi), t) for t in range(size)]
    ensures(size == sum(mask[t] for t in range(m * n)))
    ensures(sorted_sv(oi, 0, len(oi), size) and len(ov) == len(oi))
    ensures(all(
        x[sum(mask[t] for t in range(j * m + i))] == a[i][j]
        for j in range(n) for i in range(m) if mask[j * m + i] == 1
    ))
