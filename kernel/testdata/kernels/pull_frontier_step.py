"""A bottom-up search step on a pattern matrix: an unvisited vertex stops at its first frontier neighbour."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, index


def has_edge(ptr: list[int], adj: list[int], v: int, u: int) -> bool:
    return index(adj, ptr[v], ptr[v + 1], u) != -1


def pull_step(ptr: list[int], adj: list[int], frontier: list[int], visited: list[int]) -> list[int]:
    reached = [0] * len(visited)
    for v in range(len(visited)):
        if visited[v] != 0:
            continue
        e, hit = ptr[v], False
        while not hit and e < ptr[v + 1]:
            hit = frontier[adj[e]] != 0
            e += 1
        reached[v] = int(hit)
    return reached


@spec
def pull_step_correct(
    ptr: list[int], adj: list[int], frontier: list[int], visited: list[int], n: int
) -> None:
    requires(len(frontier) == n and len(visited) == n and csr(ptr, adj, n, n))
    reached = pull_step(ptr, adj, frontier, visited)
    a = [[has_edge(ptr, adj, v, u) for u in range(n)] for v in range(n)]
    ensures(len(reached) == n)
    ensures(all(
        reached[v] == int(visited[v] == 0 and any(a[v][u] and frontier[u] != 0 for u in range(n)))
        for v in range(n)
    ))
