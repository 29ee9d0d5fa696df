"""Column sums of a matrix split into a padded ELL part and a coordinate overflow part."""

from lgtm import ensures, requires, spec
from lgtm.formats import coo, coo_get


def hyb_get(
    ecol: list[int], evals: list[int], width: int, row: list[int], col: list[int], val: list[int],
    i: int, j: int,
) -> int:
    entry = coo_get(row, col, val, i, j)
    for k in range(i * width, (i + 1) * width):
        if ecol[k] == j:
            entry += evals[k]
    return entry


def hyb_column_sums(
    ecol: list[int], evals: list[int], width: int, col: list[int], val: list[int], m: int, n: int,
) -> list[int]:
    sums = [0] * n
    for i in range(m):
        for s in range(width):
            j = ecol[i * width + s]
            if j < 0:
                continue
            sums[j] += evals[i * width + s]
    for k in range(len(val)):
        sums[col[k]] += val[k]
    return sums


@spec
def hyb_column_sums_correct(
    ecol: list[int], evals: list[int], width: int, row: list[int], col: list[int], val: list[int],
    m: int, n: int,
) -> None:
    requires(n >= 0 and width >= 0 and len(ecol) == m * width and len(evals) == len(ecol))
    requires(all(-1 <= ecol[k] < n for k in range(len(ecol))))
    requires(coo(row, col, m, n) and len(val) == len(row))
    sums = hyb_column_sums(ecol, evals, width, col, val, m, n)
    a = [[hyb_get(ecol, evals, width, row, col, val, i, j) for j in range(n)] for i in range(m)]
    ensures(len(sums) == n)
    ensures(all(sums[j] == sum(a[i][j] for i in range(m)) for j in range(n)))
