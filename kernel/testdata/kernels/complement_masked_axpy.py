"""y += alpha * x for a sorted sparse x, except at the indices of a sorted mask; a tail follows the merge."""

from lgtm import ensures, requires, spec
from lgtm.formats import index, sorted_sv, sv_get


def unmasked_axpy(alpha: int, xi: list[int], xv: list[int], mask: list[int], y: list[int]) -> None:
    p, q = 0, 0
    while p < len(xi) and q < len(mask):
        ix, im = xi[p], mask[q]
        if ix < im:
            y[ix] += alpha * xv[p]
        p += int(ix <= im)
        q += int(im <= ix)
    while p < len(xi):
        y[xi[p]] += alpha * xv[p]
        p += 1


@spec
def unmasked_axpy_correct(
    alpha: int, xi: list[int], xv: list[int], mask: list[int], y: list[int], n: int
) -> None:
    requires(len(y) == n and sorted_sv(xi, 0, len(xi), n) and len(xv) == len(xi))
    requires(sorted_sv(mask, 0, len(mask), n))
    out = y.copy()
    unmasked_axpy(alpha, xi, xv, mask, out)
    x = [sv_get(xi, xv, 0, len(xi), i) for i in range(n)]
    at = [index(mask, 0, len(mask), i) for i in range(n)]
    ensures(all(out[i] == (y[i] + alpha * x[i] if at[i] == -1 else y[i]) for i in range(n)))
