"""A tridiagonal matrix in three arrays times a vector, with the first and last rows peeled."""

from lgtm import ensures, requires, spec


def tri_get(dl: list[int], d: list[int], du: list[int], i: int, j: int) -> int:
    if j == i - 1:
        return dl[j]
    elif j == i:
        return d[i]
    elif j == i + 1:
        return du[i]
    else:
        return 0


def tri_mv(dl: list[int], d: list[int], du: list[int], x: list[int]) -> list[int]:
    n = len(d)
    y = [0] * n
    if n == 1:
        y[0] = d[0] * x[0]
        return y
    y[0] = d[0] * x[0] + du[0] * x[1]
    for i in range(1, n - 1):
        y[i] = dl[i - 1] * x[i - 1] + d[i] * x[i] + du[i] * x[i + 1]
    y[n - 1] = dl[n - 2] * x[n - 2] + d[n - 1] * x[n - 1]
    return y


@spec
def tri_mv_correct(dl: list[int], d: list[int], du: list[int], x: list[int], n: int) -> None:
    requires(n >= 1 and len(d) == n and len(dl) == n - 1 and len(du) == n - 1 and len(x) == n)
    y = tri_mv(dl, d, du, x)
    a = [[tri_get(dl, d, du, i, j) for j in range(n)] for i in range(n)]
    ensures(len(y) == n)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(n)))
