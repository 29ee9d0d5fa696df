"""y = A^T x for column-major ELL with a length for each row, stepping a cursor by the row count."""

from lgtm import ensures, predicate, requires, spec


@predicate
def ellr(length: list[int], col: list[int], width: int, m: int, n: int) -> bool:
    return (
        len(length) == m
        and len(col) == width * m
        and all(0 <= length[i] <= width for i in range(m))
        and all(0 <= col[s * m + i] < n for i in range(m) for s in range(length[i]))
        and all(
            col[s * m + i] != col[t * m + i] for i in range(m) for s in range(length[i]) for t in range(s)
        )
    )


def ellr_get(length: list[int], col: list[int], val: list[int], m: int, i: int, j: int) -> int:
    for s in range(length[i]):
        if col[s * m + i] == j:
            return val[s * m + i]
    return 0


def ellr_tmv(
    length: list[int], col: list[int], val: list[int], m: int, n: int, x: list[int],
) -> list[int]:
    y = [0] * n
    for i in range(m):
        k = i
        for _ in range(length[i]):
            y[col[k]] += val[k] * x[i]
            k += m
    return y


@spec
def ellr_tmv_correct(
    length: list[int], col: list[int], val: list[int], x: list[int], width: int, m: int, n: int,
) -> None:
    requires(n >= 0 and len(x) == m and ellr(length, col, width, m, n) and len(val) == len(col))
    y = ellr_tmv(length, col, val, m, n, x)
    a = [[ellr_get(length, col, val, m, i, j) for j in range(n)] for i in range(m)]
    ensures(len(y) == n)
    ensures(all(y[j] == sum(a[i][j] * x[i] for i in range(m)) for j in range(n)))
