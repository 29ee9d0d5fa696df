"""Forward substitution by columns in place, where each column stores its diagonal of 1 first."""

from lgtm import ensures, invariant, requires, spec
from lgtm.formats import csr_get, offsets, sorted_csr


def solve(n: int, ptr: list[int], row: list[int], val: list[int], x: list[int]) -> None:
    for j in range(n):
        x[j] //= val[ptr[j]]
        for k in range(ptr[j] + 1, ptr[j + 1]):
            x[row[k]] -= val[k] * x[j]


@spec
def solve_correct(ptr: list[int], row: list[int], val: list[int], b: list[int], n: int) -> None:
    requires(offsets(ptr, n, len(row)))
    requires(all(ptr[j] < ptr[j + 1] and row[ptr[j]] == j for j in range(n)))
    requires(sorted_csr(ptr, row, n, n) and len(val) == len(row) and len(b) == n)
    requires(all(val[ptr[j]] == 1 for j in range(n)))
    x = b.copy()
    solve(n, ptr, row, val, x)
    a = [[csr_get(ptr, row, val, j, i) for j in range(n)] for i in range(n)]
    ensures(all(sum(a[i][j] * x[j] for j in range(n)) == b[i] for i in range(n)))
    invariant(solve, 1, lambda j, x: all(
        b[i] == sum(a[i][c] * x[c] for c in range(j)) + (x[i] if i >= j else 0) for i in range(n)))
