"""One Bellman-Ford round: a min-plus product over out-edges, where an absent edge weighs `far`."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, index


def edge_length(ptr: list[int], head: list[int], w: list[int], far: int, u: int, v: int) -> int:
    e = index(head, ptr[u], ptr[u + 1], v)
    return far if e == -1 else w[e]


def relax(ptr: list[int], head: list[int], w: list[int], dist: list[int]) -> list[int]:
    new = [0] * len(dist)
    for v in range(len(dist)):
        new[v] = dist[v]
    for u in range(len(dist)):
        for e in range(ptr[u], ptr[u + 1]):
            through = dist[u] + w[e]
            if through < new[head[e]]:
                new[head[e]] = through
    return new


@spec
def relax_correct(ptr: list[int], head: list[int], w: list[int], dist: list[int], far: int, n: int) -> None:
    requires(len(dist) == n and all(0 <= dist[v] <= far for v in range(n)))
    requires(csr(ptr, head, n, n) and len(w) == len(head))
    new = relax(ptr, head, w, dist)
    a = [[edge_length(ptr, head, w, far, u, v) for v in range(n)] for u in range(n)]
    ensures(len(new) == n and all(new[v] <= dist[v] for v in range(n)))
    ensures(all(new[v] <= dist[u] + a[u][v] for u in range(n) for v in range(n)))
    ensures(all(new[v] == dist[v] or any(new[v] == dist[u] + a[u][v] for u in range(n)) for v in range(n)))
