"""How many cells of a dictionary-coded sparse column reach a threshold, counting implicit zeros."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, sv


def column_get(ind: list[int], code: list[int], table: list[int], i: int) -> int:
    for k in range(len(ind)):
        if ind[k] == i:
            return table[code[k]]
    return 0


def count_at_least(code: list[int], table: list[int], n: int, limit: int) -> int:
    passes = [0] * len(table)
    for c in range(len(table)):
        passes[c] = int(table[c] >= limit)
    count = n - len(code) if limit <= 0 else 0
    for k in range(len(code)):
        count += passes[code[k]]
    del passes
    return count


@spec
def count_at_least_correct(
    ind: list[int], code: list[int], table: list[int], n: int, limit: int,
) -> None:
    requires(n >= 0 and sv(ind, 0, len(ind), n))
    requires(len(code) == len(ind) and bounded(code, 0, len(code), len(table)))
    count = count_at_least(code, table, n, limit)
    x = [column_get(ind, code, table, i) for i in range(n)]
    ensures(count == sum(1 for i in range(n) if x[i] >= limit))
