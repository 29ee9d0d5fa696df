"""Adds up each row of a column-major matrix, with a cursor that moves by the height."""

from lgtm import ensures, requires, spec


def row_sums(m: int, n: int, a: list[int], out: list[int]) -> None:
    for i in range(m):
        total = 0
        at = i
        while at < n * m + i:
            total += a[at]
            at += m
        out[i] = total


@spec
def row_sums_correct(a: list[int], buf: list[int], m: int, n: int) -> None:
    requires(m >= 0 and n >= 0 and len(a) == m * n and len(buf) == m)
    out = buf.copy()
    row_sums(m, n, a, out)
    ensures(all(out[i] == sum(a[j * m + i] for j in range(n)) for i in range(m)))
