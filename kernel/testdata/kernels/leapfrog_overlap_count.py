"""The number of indices two sorted patterns share, each side seeking to the other by bisection."""

from lgtm import ensures, requires, spec
from lgtm.formats import increasing, index, sorted_sv


def stored(ind: list[int], i: int) -> int:
    return int(index(ind, 0, len(ind), i) != -1)


def seek(ind: list[int], start: int, key: int) -> int:
    lo, hi = start, len(ind)
    while lo < hi:
        mid = (lo + hi) // 2
        if ind[mid] < key:
            lo = mid + 1
        else:
            hi = mid
    return lo


@spec
def seek_correct(ind: list[int], start: int, key: int) -> None:
    requires(0 <= start <= len(ind) and increasing(ind, 0, len(ind)))
    p = seek(ind, start, key)
    ensures(start <= p <= len(ind))
    ensures(all(ind[k] < key for k in range(start, p)))
    ensures(all(ind[k] >= key for k in range(p, len(ind))))


def overlap(xi: list[int], yi: list[int]) -> int:
    count, p, q = 0, 0, 0
    while p < len(xi) and q < len(yi):
        if xi[p] < yi[q]:
            p = seek(xi, p + 1, yi[q])
        elif yi[q] < xi[p]:
            q = seek(yi, q + 1, xi[p])
        else:
            count += 1
            p += 1
            q += 1
    return count


@spec
def overlap_correct(xi: list[int], yi: list[int], n: int) -> None:
    requires(sorted_sv(xi, 0, len(xi), n) and sorted_sv(yi, 0, len(yi), n))
    count = overlap(xi, yi)
    x = [stored(xi, i) for i in range(n)]
    y = [stored(yi, i) for i in range(n)]
    ensures(count == sum(x[i] * y[i] for i in range(n)))
