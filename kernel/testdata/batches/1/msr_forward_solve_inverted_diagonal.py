"""Forward substitution on a lower triangle in modified sparse row form, whose diagonal is stored inverted."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import sv, sv_get


@predicate
def msr(link: list[int], n: int) -> bool:
    """The first n + 1 items point into the rest, which holds the columns off the diagonal."""
    return (
        0 <= n < len(link)
        and link[0] == n + 1
        and all(sv(link, link[i], link[i + 1], n) for i in range(n))
        and all(link[k] != i for i in range(n) for k in range(link[i], link[i + 1]))
    )


def msr_get(link: list[int], val: list[int], i: int, j: int) -> int:
    if i == j:
        return val[i]
    return sv_get(link, val, link[i], link[i + 1], j)


def solve(n: int, link: list[int], val: list[int], y: list[int], x: list[int]) -> None:
    x[0] = y[0] * val[0]
    for i in range(1, n):
        t = y[i]
        for k in range(link[i], link[i + 1]):
            t = t - val[k] * x[link[k]]
        x[i] = val[i] * t


@spec
def solve_correct(link: list[int], val: list[int], y: list[int], x_buf: list[int], n: int) -> None:
    requires(n >= 1 and msr(link, n) and len(val) == len(link) and len(y) == n and len(x_buf) == n)
    requires(all(link[k] < i for i in range(n) for k in range(link[i], link[i + 1])))
    x = x_buf.copy()
    solve(n, link, val, y, x)
    a = [[msr_get(link, val, i, j) for j in range(n)] for i in range(n)]
    ensures(all(x[i] == a[i][i] * (y[i] - sum(a[i][j] * x[j] for j in range(i))) for i in range(n)))
