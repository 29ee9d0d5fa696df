"""Rows that are linked lists through one pool of entries are copied into CSR."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import bounded, offsets


@predicate
def entry(ptr: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    return sum(val[k] for k in range(ptr[i], ptr[i + 1]) if ind[k] == j)


@predicate
def compressed_prefix(ptr: list[int], ind: list[int], m: int, n: int) -> bool:
    return offsets(ptr, m, ptr[m]) and ptr[m] <= len(ind) and bounded(ind, 0, ptr[m], n)


@predicate
def chains(head: list[int], link: list[int], owner: list[int], left: list[int], m: int) -> bool:
    """Entry k is in row owner[k], and left[k] entries follow it. Only the spec has these two lists."""
    return (
        all(
            left[k] == 0 if link[k] == -1
            else 0 <= link[k] < len(link) and owner[link[k]] == owner[k] and left[k] == left[link[k]] + 1
            for k in range(len(link))
        )
        and all(
            head[i] == -1 or (0 <= head[i] < len(link) and owner[head[i]] == i) for i in range(m)
        )
    )


def linked_get(head: list[int], link: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    total = 0
    k = head[i]
    while k != -1:
        if ind[k] == j:
            total += val[k]
        k = link[k]
    return total


def to_csr(
    m: int, head: list[int], link: list[int], ind: list[int], val: list[int], op: list[int], oi: list[int],
    ov: list[int],
) -> None:
    used = 0
    op[0] = used
    for i in range(m):
        k = head[i]
        while k != -1:
            oi[used] = ind[k]
            ov[used] = val[k]
            used += 1
            k = link[k]
        op[i + 1] = used


@spec
def to_csr_correct(
    head: list[int], link: list[int], ind: list[int], val: list[int], owner: list[int], left: list[int],
    ptr_buf: list[int], ind_buf: list[int], val_buf: list[int], m: int, n: int,
) -> None:
    requires(len(head) == m and len(ind) == len(link) and len(val) == len(link))
    requires(len(owner) == len(link) and len(left) == len(link) and chains(head, link, owner, left, m))
    requires(bounded(ind, 0, len(ind), n) and all(left[k] >= 0 for k in range(len(left))))
    requires(len(ptr_buf) == m + 1 and len(ind_buf) == len(ind) and len(val_buf) == len(ind))
    op = ptr_buf.copy()
    oi = ind_buf.copy()
    ov = val_buf.copy()
    to_csr(m, head, link, ind, val, op, oi, ov)
    a = [[linked_get(head, link, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(compressed_prefix(op, oi, m, n))
    ensures(all(entry(op, oi, ov, i, j) == a[i][j] for i in range(m) for j in range(n)))
