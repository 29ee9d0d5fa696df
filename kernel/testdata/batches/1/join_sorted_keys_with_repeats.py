"""All pairs of positions at which two sorted lists of keys agree, by a merge that rewinds on repeats."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded


def join(a: list[int], b: list[int], left: list[int], right: list[int]) -> int:
    if len(a) == 0 or len(b) == 0:
        return 0
    used = 0
    q = 0
    mark = 0
    for p in range(len(a)):
        key = a[p]
        if key == b[mark]:
            q = mark
        while q < len(b) and key >= b[q]:
            if key == b[q]:
                left[used] = p
                right[used] = q
                used += 1
                if b[mark] < b[q]:
                    mark = q
            q += 1
    return used


@spec
def join_correct(a: list[int], b: list[int], left_buf: list[int], right_buf: list[int]) -> None:
    requires(all(a[k] <= a[k + 1] for k in range(len(a) - 1)))
    requires(all(b[k] <= b[k + 1] for k in range(len(b) - 1)))
    requires(len(left_buf) >= len(a) * len(b) and len(right_buf) == len(left_buf))
    left = left_buf.copy()
    right = right_buf.copy()
    used = join(a, b, left, right)
    ensures(0 <= used <= len(left) and bounded(left, 0, used, len(a)) and bounded(right, 0, used, len(b)))
    ensures(all(
        left[k] < left[k + 1] or (left[k] == left[k + 1] and right[k] < right[k + 1]) for k in range(used - 1)
    ))
    ensures(all(
        any(left[k] == p and right[k] == q for k in range(used)) == (a[p] == b[q])
        for p in range(len(a)) for q in range(len(b))
    ))
