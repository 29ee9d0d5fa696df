"""r = b - A x in MSR, where one array holds pointers then columns and the diagonal comes first."""

from lgtm import ensures, predicate, requires, spec
from lgtm.formats import sv, sv_get


@predicate
def msr(ja: list[int], n: int) -> bool:
    return (
        n >= 0
        and len(ja) >= n + 1
        and ja[0] == n + 1
        and ja[n] == len(ja)
        and nondecreasing(ja, n + 1)
        and all(sv(ja, ja[i], ja[i + 1], n) for i in range(n))
        and all(ja[k] != i for i in range(n) for k in range(ja[i], ja[i + 1]))
    )


@predicate
def nondecreasing(a: list[int], count: int) -> bool:
    return all(a[k] <= a[h] for k in range(count) for h in range(k, count))


def msr_get(ja: list[int], aa: list[int], i: int, j: int) -> int:
    if i == j:
        return aa[i]
    return sv_get(ja, aa, ja[i], ja[i + 1], j)


def msr_residual(ja: list[int], aa: list[int], x: list[int], b: list[int]) -> list[int]:
    r = [0] * len(b)
    for i in range(len(b)):
        r[i] = b[i] - aa[i] * x[i]
    for i in range(len(b)):
        for k in range(ja[i], ja[i + 1]):
            r[i] -= aa[k] * x[ja[k]]
    return r


@spec
def msr_residual_correct(ja: list[int], aa: list[int], x: list[int], b: list[int], n: int) -> None:
    requires(len(x) == n and len(b) == n and msr(ja, n) and len(aa) == len(ja))
    r = msr_residual(ja, aa, x, b)
    a = [[msr_get(ja, aa, i, j) for j in range(n)] for i in range(n)]
    ensures(len(r) == n)
    ensures(all(r[i] == b[i] - sum(a[i][j] * x[j] for j in range(n)) for i in range(n)))
