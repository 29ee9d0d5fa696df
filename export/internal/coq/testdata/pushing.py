from lgtm import ensures, requires, spec


# puretest.LowerResizes turns a call of this into a command.
def resize(a: list[int], n: int, pad: int) -> None:
    a[0] = pad


def push(a: list[int], b: list[int]) -> None:
    resize(a, len(a) + 1, 0)
    b[0] = 1


@spec(proof="pushing.v")
def pushing(first: list[int], second: list[int]) -> None:
    requires(len(second) > 0)
    a = first.copy()
    b = second.copy()
    push(a, b)
    ensures(len(a) == len(first) + 1)
