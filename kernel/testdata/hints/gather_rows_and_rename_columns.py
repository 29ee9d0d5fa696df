"""Permutes a CSR matrix on both sides: row i comes from row origin[i], and column j goes to place[j]."""

from lgtm import ensures, invariant, lemma, predicate, requires, spec
from lgtm.formats import csr, csr_get, sv


def permute(
    m: int, origin: list[int], place: list[int], ptr: list[int], ind: list[int], val: list[int],
    op: list[int], oi: list[int], ov: list[int],
) -> None:
    slot = 0
    for i in range(m):
        op[i] = slot
        for k in range(ptr[origin[i]], ptr[origin[i] + 1]):
            oi[slot] = place[ind[k]]
            ov[slot] = val[k]
            slot += 1
    op[m] = slot
    assert slot == len(ind)


@predicate
def before(ptr: list[int], origin: list[int], i: int) -> int:
    return sum(ptr[origin[r] + 1] - ptr[origin[r]] for r in range(i))


@spec
def permute_correct(
    origin: list[int], place: list[int], ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int],
    ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    requires(len(origin) == m and sv(origin, 0, m, m) and len(place) == n and sv(place, 0, n, n))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    permute(m, origin, place, ptr, ind, val, op, oi, ov)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[csr_get(op, oi, ov, i, j) for j in range(n)] for i in range(m)]
    lemma(lambda: before(ptr, origin, m) == sum(ptr[r + 1] - ptr[r] for r in range(m)))
    lemma(lambda: before(ptr, origin, m) == len(ind))
    invariant(permute, 1, lambda slot, op, i: slot == before(ptr, origin, i) and all(
        op[r] == before(ptr, origin, r) for r in range(i)))
    invariant(permute, 2, lambda slot, i, k: slot == before(ptr, origin, i) + k - ptr[origin[i]])
    invariant(permute, (1, 2), lambda oi, ov, i: all(
        oi[q] == place[ind[ptr[origin[r]] + q - before(ptr, origin, r)]]
        and ov[q] == val[ptr[origin[r]] + q - before(ptr, origin, r)]
        for r in range(i) for q in range(before(ptr, origin, r), before(ptr, origin, r + 1))))
    invariant(permute, 2, lambda oi, ov, slot, i: all(
        oi[q] == place[ind[ptr[origin[i]] + q - before(ptr, origin, i)]]
        and ov[q] == val[ptr[origin[i]] + q - before(ptr, origin, i)]
        for q in range(before(ptr, origin, i), slot)))
    ensures(csr(op, oi, m, n))
    ensures(all(b[i][place[j]] == a[origin[i]][j] for i in range(m) for j in range(n)))
