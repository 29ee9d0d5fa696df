from lgtm import ensures, spec


def tiles(a: list[int]) -> int:
    count = 0
    for _ in range(0, len(a), 8):
        count += 1
    return count


@spec
def some_tile(a: list[int]) -> None:
    count = tiles(a)
    ensures(count > 0 or len(a) == 0)
