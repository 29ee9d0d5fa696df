"""A struct of fresh arrays, sized by a first pass, is returned by value."""

from lgtm import ensures, load_c, same, spec
from lgtm.formats import sorted_sv, sv_get_f64

lib = load_c("counted_then_filled.c")


@spec
def correct(x: list[float]) -> None:
    r = lib.counted_then_filled(x, len(x))
    a = [sv_get_f64(r.i, r.v, 0, r.n, i) for i in range(len(x))]
    ensures(sorted_sv(r.i, 0, r.n, len(x)) and all(same(a[i], x[i]) for i in range(len(x))))
