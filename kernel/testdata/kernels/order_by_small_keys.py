"""The stable order of a list of small keys."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, sv


def order_by(n: int, key: list[int], order: list[int]) -> None:
    start = [0] * (n + 1)
    for k in range(len(key)):
        start[key[k] + 1] += 1
    for j in range(n):
        start[j + 1] += start[j]
    for k in range(len(key)):
        order[start[key[k]]] = k
        start[key[k]] += 1


@spec
def order_by_correct(key: list[int], buf: list[int], n: int) -> None:
    requires(n >= 0 and bounded(key, 0, len(key), n) and len(buf) == len(key))
    order = buf.copy()
    order_by(n, key, order)
    ensures(sv(order, 0, len(key), len(key)))
    ensures(all(key[order[t]] <= key[order[t + 1]] for t in range(len(key) - 1)))
