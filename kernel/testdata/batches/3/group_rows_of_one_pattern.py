"""The rows of a sorted CSR matrix are cut into the longest runs that share one pattern."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import increasing, sorted_csr


@predicate
def stored(ptr: list[int], ind: list[int], i: int, j: int) -> bool:
    return any(ind[k] == j for k in range(ptr[i], ptr[i + 1]))


def group_rows(m: int, ptr: list[int], ind: list[int], cut: list[int]) -> int:
    groups = 1
    cut[0] = 0
    for i in range(1, m):
        length = ptr[i + 1] - ptr[i]
        if length == ptr[i] - ptr[i - 1]:
            for k in range(ptr[i], ptr[i + 1]):
                if ind[k] != ind[k - length]:
                    cut[groups] = i
                    groups += 1
                    break
        else:
            cut[groups] = i
            groups += 1
    cut[groups] = m
    return groups


@spec
def group_rows_correct(ptr: list[int], ind: list[int], cut_buf: list[int], m: int, n: int) -> None:
    requires(m >= 1 and sorted_csr(ptr, ind, m, n) and len(cut_buf) == m + 1)
    cut = cut_buf.copy()
    groups = group_rows(m, ptr, ind, cut)
    ensures(1 <= groups <= m and cut[0] == 0 and cut[groups] == m and increasing(cut, 0, groups + 1))
    ensures(all(
        any(cut[g] == i for g in range(groups))
        == any(stored(ptr, ind, i, j) != stored(ptr, ind, i - 1, j) for j in range(n))
        for i in range(1, m)
    ))
