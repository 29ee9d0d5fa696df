"""Counts the indices that two sorted lists share, in an endless loop that keeps both heads in locals."""

from lgtm import ensures, requires, spec
from lgtm.formats import index, sorted_sv


def count_common(a: list[int], b: list[int]) -> int:
    if len(a) == 0 or len(b) == 0:
        return 0
    p = 0
    q = 0
    a_last = len(a) - 1
    b_last = len(b) - 1
    x = a[p]
    y = b[q]
    count = 0
    while True:
        if x == y:
            count += 1
            if p < a_last:
                p += 1
                x = a[p]
            else:
                break
            if q < b_last:
                q += 1
                y = b[q]
            else:
                break
        elif x < y and p < a_last:
            p += 1
            x = a[p]
        elif y < x and q < b_last:
            q += 1
            y = b[q]
        else:
            break
    return count


@spec
def count_common_correct(a: list[int], b: list[int], n: int) -> None:
    requires(sorted_sv(a, 0, len(a), n) and sorted_sv(b, 0, len(b), n))
    count = count_common(a, b)
    in_a = [index(a, 0, len(a), i) for i in range(n)]
    in_b = [index(b, 0, len(b), i) for i in range(n)]
    ensures(count == sum(1 for i in range(n) if in_a[i] != -1 and in_b[i] != -1))
