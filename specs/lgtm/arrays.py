"""The type of an array with two axes, as in `Matrix[np.float64]`. This module needs NumPy."""

from typing import TypeVar

import numpy as np

Item = TypeVar("Item", bound=np.generic)
Matrix = np.ndarray[tuple[int, int], np.dtype[Item]]
