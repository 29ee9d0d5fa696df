"""The entries of a dense vector on a pattern are moved into packed storage and zeroed where they were."""

from lgtm import ensures, requires, spec
from lgtm.formats import index, sv


def gather_zero(indx: list[int], y: list[int], packed: list[int]) -> None:
    k = 0
    while k < len(indx):
        packed[k] = y[indx[k]]
        y[indx[k]] = 0
        k += 1


@spec
def gather_zero_correct(indx: list[int], y: list[int], buffer: list[int], n: int) -> None:
    requires(len(y) == n and sv(indx, 0, len(indx), n) and len(buffer) == len(indx))
    rest = y.copy()
    packed = buffer.copy()
    gather_zero(indx, rest, packed)
    slot = [index(indx, 0, len(indx), i) for i in range(n)]
    ensures(all(rest[i] == (y[i] if slot[i] == -1 else 0) for i in range(n)))
    ensures(all(packed[slot[i]] == y[i] for i in range(n) if slot[i] != -1))
