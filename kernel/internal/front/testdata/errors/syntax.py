from lgtm import ensures, spec


def unclosed(a: list[int]) -> int:
    s = len(a  # error: never closed
    return s


def several(n: int) -> int:
    if n = 1:  # error: expected `:`
        n = 007  # error: cannot start with 0
    else:
        n = 1 +  # error: expected an expression
    n = "open  # error: never closed
    n = 3 € 4  # error: U+20AC
    n = (1]  # error: does not match
    n + 1 = 2  # error: cannot be assigned to
    n = 12abc  # error: not a number
    n = 0
        n = 1  # error: no block starts here
    while n > 0:  # error: expected an indented block
    if n > 0:
        n = 1
      n = 2  # error: matches no enclosing block
    return n


def header(n: int) -> int  # error: expected `:`
    return n


def well_formed(n: int) -> int:
    return m  # error: `m` is not defined


@spec
def claim(a: list[int], n: int) -> None:
    unclosed(a)
    several(n)
    header(n)
    well_formed(n)
    ensures(True)
