"""Ordered intervals that touch are joined, so that the same positions are covered by the fewest."""

from lgtm import ensures, predicate, requires, spec


def copy_range(src: list[int], start: int, count: int, dst: list[int], at: int) -> None:
    for k in range(count):
        dst[at + k] = src[start + k]


@predicate
def covered(starts: list[int], stops: list[int], count: int, x: int) -> bool:
    return any(starts[k] <= x < stops[k] for k in range(count))


def join(starts: list[int], stops: list[int], out_starts: list[int], out_stops: list[int]) -> int:
    n = len(starts)
    if n <= 1:
        copy_range(starts, 0, n, out_starts, 0)
        copy_range(stops, 0, n, out_stops, 0)
        return n
    out_starts[0] = starts[0]
    closed = 0
    for k in range(1, n):
        if starts[k] != stops[k - 1]:
            out_starts[closed + 1] = starts[k]
            out_stops[closed] = stops[k - 1]
            closed += 1
    out_stops[closed] = stops[n - 1]
    return closed + 1


@spec
def join_correct(starts: list[int], stops: list[int], buf: list[int], n: int) -> None:
    requires(len(stops) == len(starts) and len(buf) == len(starts))
    requires(all(0 <= starts[k] < stops[k] <= n for k in range(len(starts))))
    requires(all(stops[k] <= starts[k + 1] for k in range(len(starts) - 1)))
    lo = buf.copy()
    hi = buf.copy()
    count = join(starts, stops, lo, hi)
    ensures(0 <= count <= len(starts) and all(0 <= lo[k] < hi[k] <= n for k in range(count)))
    ensures(all(hi[k] < lo[k + 1] for k in range(count - 1)))
    ensures(all(covered(lo, hi, count, x) == covered(starts, stops, len(starts), x) for x in range(n)))
