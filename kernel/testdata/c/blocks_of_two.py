"""The blocks of a BSR matrix are arrays of arrays."""

from lgtm import ensures, load_c, requires, spec
from lgtm.formats import bsr, bsr_get_f64

lib = load_c("blocks_of_two.c")


@spec(floats="exact")
def correct(ptr: list[int], ind: list[int], val: list[float], x: list[float], y0: list[float], mb: int, nb: int) -> None:
    requires(bsr(ptr, ind, len(val), 2, mb, nb) and len(x) == 2 * nb and len(y0) == 2 * mb and mb < 2**29 and nb < 2**29)
    y = y0.copy()
    lib.blocks_of_two(mb, ptr, ind, val, x, y)
    a = [[bsr_get_f64(ptr, ind, val, 2, i, j) for j in range(2 * nb)] for i in range(2 * mb)]
    ensures(all(y[i] == sum(a[i][j] * x[j] for j in range(2 * nb)) for i in range(2 * mb)))
