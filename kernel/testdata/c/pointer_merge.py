"""Two structs go by value, and pointers merge their indices."""

from lgtm import ensures, load_c, record, requires, spec
from lgtm.formats import sorted_sv, sv_get_f64

lib = load_c("pointer_merge.c")


@spec(floats="exact")
def correct(ia: list[int], va: list[float], ib: list[int], vb: list[float], n: int) -> None:
    requires(sorted_sv(ia, 0, len(ia), n) and len(va) == len(ia) and sorted_sv(ib, 0, len(ib), n) and len(vb) == len(ib))
    s = lib.pointer_merge(record(n=len(ia), i=ia, v=va), record(n=len(ib), i=ib, v=vb))
    a = [sv_get_f64(ia, va, 0, len(ia), i) for i in range(n)]
    b = [sv_get_f64(ib, vb, 0, len(ib), i) for i in range(n)]
    ensures(s == sum(a[i] * b[i] for i in range(n)))
