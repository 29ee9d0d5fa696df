"""Counts the rows of a CSR matrix that have entries, and lists them unless they are none or all."""

from lgtm import ensures, requires, spec
from lgtm.formats import offsets, sorted_sv


def occupied_rows(m: int, ptr: list[int], rows: list[int]) -> int:
    count = 0
    if ptr[m] - ptr[0] > 0:
        for i in range(m):
            if ptr[i + 1] - ptr[i] > 0:
                count += 1
    if count != 0 and count != m:
        slot = 0
        for i in range(m):
            if ptr[i + 1] - ptr[i] > 0:
                rows[slot] = i
                slot += 1
    return count


@spec
def occupied_rows_correct(ptr: list[int], row_buf: list[int], m: int, stored: int) -> None:
    requires(offsets(ptr, m, stored) and len(row_buf) >= sum(1 for i in range(m) if ptr[i] < ptr[i + 1]))
    rows = row_buf.copy()
    count = occupied_rows(m, ptr, rows)
    ensures(count == sum(1 for i in range(m) if ptr[i] < ptr[i + 1]))
    ensures(count == m or sorted_sv(rows, 0, count, m))
    ensures(count == m or all(
        any(rows[s] == i for s in range(count)) == (ptr[i] < ptr[i + 1]) for i in range(m)
    ))
