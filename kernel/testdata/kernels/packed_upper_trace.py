"""The trace of a column-packed upper triangle, hopping from one diagonal entry to the next."""

from lgtm import ensures, requires, spec


def packed_get(ap: list[int], i: int, j: int) -> int:
    return ap[i + j * (j + 1) // 2] if i <= j else 0


def packed_trace(ap: list[int], n: int) -> int:
    trace, jj = 0, 0
    for j in range(n):
        trace += ap[jj]
        jj += j + 2
    return trace


@spec
def packed_trace_correct(ap: list[int], n: int) -> None:
    requires(n >= 0 and len(ap) == n * (n + 1) // 2)
    t = packed_trace(ap, n)
    d = [packed_get(ap, i, i) for i in range(n)]
    ensures(t == sum(d[i] for i in range(n)))
