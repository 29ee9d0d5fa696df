"""The positive items of a list are appended to another, also in a callee that a loop calls."""

from lgtm import ensures, requires, spec
from lgtm.formats import offsets


def positives(x: list[int]) -> list[int]:
    out = []
    for v in x:
        if v > 0:
            out.append(v)
    return out


@spec
def positives_correct(x: list[int]) -> None:
    out = positives(x)
    ensures(len(out) == sum(1 for i in range(len(x)) if x[i] > 0))
    ensures(all(out[k] > 0 for k in range(len(out))))
    ensures(sum(out[k] for k in range(len(out))) == sum(x[i] for i in range(len(x)) if x[i] > 0))


def positives_between(x: list[int], lo: int, hi: int) -> list[int]:
    out = []
    for k in range(lo, hi):
        if x[k] > 0:
            out.append(x[k])
    return out


def count_positives(ptr: list[int], val: list[int], m: int) -> list[int]:
    counts = []
    for i in range(m):
        counts.append(len(positives_between(val, ptr[i], ptr[i + 1])))
    return counts


@spec
def count_positives_correct(ptr: list[int], val: list[int], m: int) -> None:
    requires(offsets(ptr, m, len(val)))
    counts = count_positives(ptr, val, m)
    ensures(len(counts) == m)
    ensures(all(counts[i] == sum(1 for k in range(ptr[i], ptr[i + 1]) if val[k] > 0) for i in range(m)))
