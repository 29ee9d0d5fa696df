"""The entries of each CSR row are chained in a linked list, and the row pointers become the list heads."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def linked_get(head: list[int], link: list[int], ind: list[int], val: list[int], i: int, j: int) -> int:
    k = head[i]
    while k != -1:
        if ind[k] == j:
            return val[k]
        k = link[k]
    return 0


def chain(m: int, ptr: list[int], link: list[int]) -> None:
    for i in range(m):
        begin = ptr[i]
        last = ptr[i + 1] - 1
        if last >= begin:
            for k in range(begin, last):
                link[k] = k + 1
            link[last] = -1
        else:
            ptr[i] = -1


@spec
def chain_correct(
    ptr: list[int], ind: list[int], val: list[int], link_buf: list[int], m: int, n: int,
) -> None:
    requires(csr(ptr, ind, m, n) and len(val) == len(ind) and len(link_buf) == len(ind))
    head = ptr.copy()
    link = link_buf.copy()
    chain(m, head, link)
    a = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    b = [[linked_get(head, link, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(all(-1 <= head[i] < len(ind) for i in range(m)))
    ensures(all(link[k] == -1 or k < link[k] < len(ind) for k in range(len(ind))))
    ensures(all(b[i][j] == a[i][j] for i in range(m) for j in range(n)))
