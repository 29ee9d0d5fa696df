"""A sparse vector hashed into buckets by index modulo their number, probed by another for a dot product."""

from lgtm import ensures, requires, spec
from lgtm.formats import offsets, sv, sv_get


def hashed_get(start: list[int], key: list[int], val: list[int], i: int) -> int:
    bucket = i % (len(start) - 1)
    for p in range(start[bucket], start[bucket + 1]):
        if key[p] == i:
            return val[p]
    return 0


def probing_dot(start: list[int], key: list[int], val: list[int], yi: list[int], yv: list[int]) -> int:
    s = 0
    for q in range(len(yi)):
        s += hashed_get(start, key, val, yi[q]) * yv[q]
    return s


@spec
def probing_dot_correct(
    start: list[int], key: list[int], val: list[int], yi: list[int], yv: list[int], buckets: int, n: int
) -> None:
    requires(buckets >= 1 and offsets(start, buckets, len(key)) and sv(key, 0, len(key), n))
    requires(all(key[p] % buckets == b for b in range(buckets) for p in range(start[b], start[b + 1])))
    requires(len(val) == len(key) and sv(yi, 0, len(yi), n) and len(yv) == len(yi))
    s = probing_dot(start, key, val, yi, yv)
    x = [sv_get(key, val, 0, len(key), i) for i in range(n)]
    y = [sv_get(yi, yv, 0, len(yi), i) for i in range(n)]
    ensures(s == sum(x[i] * y[i] for i in range(n)))
