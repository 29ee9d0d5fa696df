"""The largest absolute column sum, through a helper with a spec of its own."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, sv, sv_get


def asum(ax: list[int], lo: int, hi: int) -> int:
    s = 0
    for p in range(lo, hi):
        s += abs(ax[p])
    return s


@spec
def asum_correct(ri: list[int], ax: list[int], lo: int, hi: int, m: int) -> None:
    requires(sv(ri, lo, hi, m) and len(ax) == len(ri))
    s = asum(ax, lo, hi)
    x = [sv_get(ri, ax, lo, hi, i) for i in range(m)]
    ensures(s == sum(abs(x[i]) for i in range(m)))


def one_norm(cp: list[int], ax: list[int], n: int) -> int:
    norm = 0
    for j in range(n):
        norm = max(norm, asum(ax, cp[j], cp[j + 1]))
    return norm


@spec
def one_norm_correct(cp: list[int], ri: list[int], ax: list[int], m: int, n: int) -> None:
    requires(n >= 1 and csr(cp, ri, n, m) and len(ax) == len(ri))
    norm = one_norm(cp, ax, n)
    a = [[sv_get(ri, ax, cp[j], cp[j + 1], i) for j in range(n)] for i in range(m)]
    ensures(all(sum(abs(a[i][j]) for i in range(m)) <= norm for j in range(n)))
    ensures(any(sum(abs(a[i][j]) for i in range(m)) == norm for j in range(n)))
