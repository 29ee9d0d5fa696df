"""The elimination tree of a symmetric matrix, and the column sizes of its factor, from its upper triangle."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import csc


@predicate
def filled(ptr: list[int], ind: list[int], fill: list[int], n: int) -> bool:
    """For i < j, fill[i * n + j] is not zero just if the factor has an entry in row j of column i."""
    return len(fill) == n * n and all(
        (fill[i * n + j] != 0) == (
            any(ind[k] == i for k in range(ptr[j], ptr[j + 1]))
            or any(fill[h * n + i] != 0 and fill[h * n + j] != 0 for h in range(i))
        )
        for i in range(n) for j in range(i + 1, n)
    )


def analyse(
    n: int, ptr: list[int], ind: list[int], visited: list[int], sizes: list[int], parent: list[int],
) -> int:
    for j in range(n):
        visited[j] = 0
        sizes[j] = 0
        parent[j] = -1
        if ptr[j] == ptr[j + 1]:
            return -1
    for j in range(n):
        visited[j] = j
        for k in range(ptr[j], ptr[j + 1]):
            node = ind[k]
            if node > j:
                return -1
            while visited[node] != j:
                if parent[node] == -1:
                    parent[node] = j
                sizes[node] += 1
                visited[node] = j
                node = parent[node]
    total = 0
    for j in range(n):
        total += sizes[j]
    return total


@spec
def analyse_correct(
    ptr: list[int], ind: list[int], fill: list[int], work_buf: list[int], size_buf: list[int],
    parent_buf: list[int], n: int,
) -> None:
    requires(csc(ptr, ind, n, n) and filled(ptr, ind, fill, n))
    requires(len(work_buf) == n and len(size_buf) == n and len(parent_buf) == n)
    visited = work_buf.copy()
    sizes = size_buf.copy()
    parent = parent_buf.copy()
    total = analyse(n, ptr, ind, visited, sizes, parent)
    ensures((total == -1) == any(
        ptr[j] == ptr[j + 1] or any(ind[k] > j for k in range(ptr[j], ptr[j + 1])) for j in range(n)
    ))
    ensures(total == -1 or total == sum(sizes[i] for i in range(n)))
    ensures(total == -1 or all(
        sizes[i] == sum(1 for j in range(i + 1, n) if fill[i * n + j] != 0) for i in range(n)
    ))
    ensures(total == -1 or all(
        (parent[i] == -1 or (i < parent[i] < n and fill[i * n + parent[i]] != 0))
        and all(fill[i * n + j] == 0 for j in range(i + 1, n if parent[i] == -1 else parent[i]))
        for i in range(n)
    ))
