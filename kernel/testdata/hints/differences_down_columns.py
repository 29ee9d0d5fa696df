"""Each row of a sorted CSC matrix is subtracted from the next, and differences that cancel are taken back."""

from lgtm import ensures, invariant, predicate, requires, spec
from lgtm.formats import csc_get, offsets, sorted_csr, sorted_sv


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def sorted_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and all(sorted_sv(ind, ptr[i], ptr[i + 1], n) for i in range(m))


def differences(
    m: int, n: int, ptr: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    if m <= 1:
        for j in range(n + 1):
            op[j] = 0
        return
    used = 0
    op[0] = 0
    for j in range(n):
        previous = -1
        for k in range(ptr[j], ptr[j + 1]):
            i = ind[k]
            v = val[k]
            if i > 0:
                if i == previous + 1:
                    ov[used - 1] += v
                    if ov[used - 1] == 0:
                        used -= 1
                else:
                    oi[used] = i - 1
                    ov[used] = v
                    used += 1
            if i < m - 1:
                oi[used] = i
                ov[used] = -v
                used += 1
            previous = i
        op[j + 1] = used


@spec
def differences_correct(
    ptr: list[int], ind: list[int], val: list[int], ptr_buf: list[int], ind_buf: list[int],
    val_buf: list[int], m: int, n: int,
) -> None:
    requires(m >= 0 and sorted_csr(ptr, ind, n, m) and len(val) == len(ind))
    requires(len(ptr_buf) == n + 1 and len(ind_buf) == 2 * len(ind) and len(val_buf) == len(ind_buf))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    differences(m, n, ptr, ind, val, op, oi, ov)
    a = [[csc_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    invariant(differences, 2, lambda op, used, j: used == op[j] and used <= 2 * ptr[j])
    invariant(differences, (2, 3), lambda op, used, j: op[0] == 0 and op[j] <= used and all(
        op[r] <= op[h] for r in range(j + 1) for h in range(r, j + 1)))
    invariant(differences, (2, 3), lambda op, oi, j: all(
        sorted_sv(oi, op[c], op[c + 1], m - 1) for c in range(j)))
    invariant(differences, (2, 3), lambda op, oi, ov, j: all(
        entry(op, oi, ov, c, i) == a[i + 1][c] - a[i][c] for c in range(j) for i in range(m - 1)))
    invariant(differences, 3, lambda used, previous, j, k: used <= 2 * k
              and previous == (ind[k - 1] if k > ptr[j] else -1))
    invariant(differences, 3, lambda op, oi, used, previous, j: sorted_sv(oi, op[j], used, m - 1)
              and all(oi[q] <= previous for q in range(op[j], used))
              and (not 0 <= previous < m - 1 or used > op[j] and oi[used - 1] == previous))
    invariant(differences, 3, lambda op, oi, ov, used, j, k: all(
        sum(ov[q] for q in range(op[j], used) if oi[q] == i)
        == sum(val[h] for h in range(ptr[j], k) if ind[h] == i + 1)
        - sum(val[h] for h in range(ptr[j], k) if ind[h] == i) for i in range(m - 1)))
    ensures(sorted_prefix(op, oi, n, max(m - 1, 0)))
    ensures(all(entry(op, oi, ov, j, i) == a[i + 1][j] - a[i][j] for i in range(m - 1) for j in range(n)))
