"""Each slice of rows gets the least multiple of a step that holds its longest row, and a running start."""

from lgtm import ensures, invariant, requires, spec
from lgtm.formats import offsets


def copy_range(src: list[int], start: int, count: int, dst: list[int], at: int) -> None:
    for k in range(count):
        dst[at + k] = src[start + k]


def exclusive_sums(a: list[int], n: int) -> None:
    total = 0
    for i in range(n):
        count = a[i]
        a[i] = total
        total += count


def plan_slices(ptr: list[int], height: int, step: int, starts: list[int], widths: list[int]) -> None:
    m = len(ptr) - 1
    slices = (m + height - 1) // height
    for s in range(slices):
        width = 0
        for r in range(height):
            i = s * height + r
            length = ptr[i + 1] - ptr[i] if i < m else 0
            width = max(width, (length + step - 1) // step * step)
        widths[s] = width
    copy_range(widths, 0, slices, starts, 0)
    exclusive_sums(starts, slices + 1)


@spec
def plan_slices_correct(
    ptr: list[int], start_buf: list[int], width_buf: list[int], m: int, total: int, height: int, step: int,
) -> None:
    requires(height > 0 and step > 0 and offsets(ptr, m, total))
    requires(len(width_buf) == (m + height - 1) // height and len(start_buf) == len(width_buf) + 1)
    starts = start_buf.copy()
    widths = width_buf.copy()
    plan_slices(ptr, height, step, starts, widths)
    invariant(plan_slices, 1, lambda widths, s: all(
        ptr[i + 1] - ptr[i] <= widths[i // height] for i in range(m) if i // height < s))
    invariant(plan_slices, 1, lambda widths, s: all(
        widths[t] % step == 0
        and any(ptr[i + 1] - ptr[i] > widths[t] - step for i in range(m) if i // height == t)
        for t in range(s)))
    invariant(plan_slices, 2, lambda width, s, r: width >= 0 and width % step == 0 and all(
        ptr[i + 1] - ptr[i] <= width for i in range(s * height, min(s * height + r, m))))
    invariant(plan_slices, 2, lambda width, s: any(
        ptr[i + 1] - ptr[i] > width - step for i in range(m) if i // height == s))
    ensures(all(ptr[i + 1] - ptr[i] <= widths[i // height] for i in range(m)))
    ensures(all(
        widths[s] % step == 0
        and any(ptr[i + 1] - ptr[i] > widths[s] - step for i in range(m) if i // height == s)
        for s in range(len(widths))
    ))
    ensures(all(starts[s] == sum(widths[t] for t in range(s)) for s in range(len(starts))))
