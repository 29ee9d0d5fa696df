"""Back substitution on an upper triangle in modified sparse column form, with an inverted diagonal."""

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
    for j in range(n):
        x[j] = y[j]
    for j in range(n - 1, -1, -1):
        x[j] = x[j] * val[j]
        t = x[j]
        for k in range(link[j], link[j + 1]):
            x[link[k]] = x[link[k]] - t * val[k]


@spec
def solve_correct(link: list[int], val: list[int], y: list[int], x_buf: list[int], n: int) -> None:
    requires(msr(link, n) and len(val) == len(link) and len(y) == n and len(x_buf) == n)
    requires(all(link[k] < j for j in range(n) for k in range(link[j], link[j + 1])))
    x = x_buf.copy()
    solve(n, link, val, y, x)
    a = [[msr_get(link, val, j, i) for j in range(n)] for i in range(n)]
    ensures(all(x[i] == a[i][i] * (y[i] - sum(a[i][j] * x[j] for j in range(i + 1, n))) for i in range(n)))
