"""The inverse of a permutation is a permutation."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv


def invert(n: int, perm: list[int], out: list[int]) -> None:
    for i in range(n):
        out[perm[i]] = i


@spec
def invert_correct(perm: list[int], buf: list[int], n: int) -> None:
    requires(len(perm) == n and sv(perm, 0, n, n) and len(buf) == n)
    out = buf.copy()
    invert(n, perm, out)
    ensures(sv(out, 0, n, n))
    ensures(all(out[perm[i]] == i and perm[out[i]] == i for i in range(n)))
