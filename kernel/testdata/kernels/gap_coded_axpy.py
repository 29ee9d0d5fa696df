"""y += alpha * x, where x stores the number of zeros skipped before each entry."""

from lgtm import ensures, requires, spec


def gap_get(gap: list[int], val: list[int], i: int) -> int:
    at = -1
    for k in range(len(gap)):
        at += gap[k] + 1
        if at == i:
            return val[k]
    return 0


def gap_axpy(alpha: int, gap: list[int], val: list[int], y: list[int]) -> None:
    i = 0
    for k in range(len(gap)):
        i += gap[k]
        y[i] += alpha * val[k]
        i += 1


@spec
def gap_axpy_correct(alpha: int, gap: list[int], val: list[int], y: list[int], n: int) -> None:
    requires(len(y) == n and len(val) == len(gap))
    requires(all(gap[k] >= 0 for k in range(len(gap))))
    requires(sum(gap[k] + 1 for k in range(len(gap))) <= n)
    out = y.copy()
    gap_axpy(alpha, gap, val, out)
    x = [gap_get(gap, val, i) for i in range(n)]
    ensures(all(out[i] == y[i] + alpha * x[i] for i in range(n)))
