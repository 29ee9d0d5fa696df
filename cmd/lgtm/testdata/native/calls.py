from fractions import Fraction

from lgtm import Fault, Rounded, Unmet, ensures, load_c, record, spec

lib = load_c("calls.c", define={"FACTOR": "3"})


@spec(floats="exact")
def divides(x: list[float], by: float) -> None:
    y = x.copy()
    lib.halve(len(y), y, by)
    ensures(all(y[i] == x[i] / by and type(y[i]) is Fraction for i in range(len(x))))


def raises(kind, words, function, *arguments):
    try:
        function(*arguments)
    except kind as error:
        assert words in str(error), error
    else:
        raise AssertionError(f"no {kind} for {arguments}")


def main():
    assert lib.scaled(2) == 6
    raises(Unmet, "does not fit int", lib.scaled, 2**31)
    raises(Fault, "signed integer overflow", lib.scaled, 2**30)
    raises(Fault, "heap-buffer-overflow", lib.halve, 2, [1.0], 2.0)
    raises(Fault, "null", lib.nothing)
    raises(TypeError, "takes 1 arguments", lib.scaled)
    raises(AttributeError, "no such function", lib.absent)

    x = [1.0, 0.1]
    lib.halve(2, x, 3.0)
    assert x == [1.0 / 3, 0.1 / 3]
    divides([1.0, 3.0], 4.0)
    raises(Rounded, "rounds", divides, [1.0], 3.0)
    raises(Rounded, "1/3 is not a double", divides, [Fraction(1, 3)], 2.0)

    assert vars(lib.ramp(3)) == {"n": 3, "items": [0.0, 1.0, 2.0]}
    assert lib.pick(record(sides=[1], levels=[None, [0, 2]], payload=[5.0, 6.0, 7.0])) == 7.0
    a = [1]
    assert lib.aliased(a, a) and not lib.aliased(a, [1])


if __name__ == "__main__":
    main()
