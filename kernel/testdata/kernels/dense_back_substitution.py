"""A dense upper triangular system is solved with slices."""

import numpy as np
from numpy.typing import NDArray

from lgtm import ensures, requires, spec
from lgtm.arrays import Matrix


def solve(U, b):
    n = len(b)
    x = np.zeros(n)
    for i in range(n - 1, -1, -1):
        x[i] = (b[i] - (U[i, i + 1:] * x[i + 1:]).sum()) / U[i, i]
    return x


@spec(floats="exact")
def solve_correct(u: Matrix[np.float64], b: NDArray[np.float64]) -> None:
    requires(u.shape == (len(b), len(b)) and all(u[i, i] != 0.0 for i in range(len(b))))
    x = solve(u, b)
    ensures(len(x) == len(b))
    ensures(all(sum(u[i, j] * x[j] for j in range(i, len(b))) == b[i] for i in range(len(b))))
