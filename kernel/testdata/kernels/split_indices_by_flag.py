"""Lists the marked indices and the others, and gives each its place in its list."""

from lgtm import ensures, requires, spec
from lgtm.formats import sorted_sv


def split(n: int, flag: list[int], marked: list[int], others: list[int], place: list[int]) -> int:
    a = 0
    b = 0
    for i in range(n):
        if flag[i] != 0:
            marked[a] = i
            place[i] = a
            a += 1
        else:
            others[b] = i
            place[i] = b
            b += 1
    return a


@spec
def split_correct(flag: list[int], buf: list[int], n: int) -> None:
    requires(len(flag) == n and len(buf) == n)
    marked = buf.copy()
    others = buf.copy()
    place = buf.copy()
    count = split(n, flag, marked, others, place)
    ensures(count == sum(1 for i in range(n) if flag[i] != 0))
    ensures(sorted_sv(marked, 0, count, n) and sorted_sv(others, 0, n - count, n))
    ensures(all(0 <= place[i] < count and marked[place[i]] == i for i in range(n) if flag[i] != 0))
    ensures(all(0 <= place[i] < n - count and others[place[i]] == i for i in range(n) if flag[i] == 0))
