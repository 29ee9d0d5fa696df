"""Each window is a slice, which the end of the array may cut short."""

import numpy as np
from numpy.typing import NDArray

from lgtm import ensures, requires, spec


def window_sums(x, width):
    out = np.empty(len(x))
    for i in range(len(x)):
        out[i] = x[i:i + width].sum()
    return out


@spec(floats="exact")
def window_sums_correct(x: NDArray[np.float64], w: int) -> None:
    requires(0 <= w < 2**31)
    y = window_sums(x, w)
    ensures(len(y) == len(x))
    ensures(all(y[i] == sum(x[k] for k in range(i, min(i + w, len(x)))) for i in range(len(x))))
