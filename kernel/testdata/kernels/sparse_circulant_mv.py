"""A circulant matrix with a sparse first row times a vector, wrapping by one subtraction."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv, sv_get


def circulant_get(shift: list[int], coef: list[int], n: int, i: int, j: int) -> int:
    return sv_get(shift, coef, 0, len(shift), j - i if j >= i else j - i + n)


def circulant_mv(shift: list[int], coef: list[int], x: list[int]) -> list[int]:
    n = len(x)
    y = [0] * n
    for i in range(n):
        for k in range(len(shift)):
            j = i + shift[k]
            if j >= n:
                j -= n
            y[i] += coef[k] * x[j]
    return y


@spec
def circulant_mv_correct(shift: list[int], coef: list[int], x: list[int], n: int) -> None:
    requires(len(x) == n and sv(shift, 0, len(shift), n) and len(coef) == len(shift))
    y = circulant_mv(shift, coef, x)
    a = [[circulant_get(shift, coef, n, i, j) for j in range(n)] for i in range(n)]
    ensures(len(y) == n)
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(n)) for i in range(n)))
