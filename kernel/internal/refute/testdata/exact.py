from lgtm import ensures, requires, spec


@spec(floats="exact")
def open_interval(v: list[float]) -> None:
    requires(all(0.0 < v[k] < 1.0 for k in range(len(v))))
    ensures(True)


@spec(floats="exact")
def weights(v: list[float]) -> None:
    requires(all(v[k] > 0.0 for k in range(len(v))) and sum(v[k] for k in range(len(v))) == 1.0)
    ensures(True)


@spec(floats="exact")
def ascending(v: list[float], x: float, n: int) -> None:
    requires(all(v[k] < v[k + 1] for k in range(len(v) - 1)) and n > 0 and x / n > 0.5)
    ensures(True)
