"""Runs are found by a do-while loop."""

from lgtm import ensures, load_c, requires, spec

lib = load_c("run_encoder.c")


@spec
def correct(s: list[int], p0: list[int], v0: list[int]) -> None:
    requires(len(p0) == len(s) + 1 and len(v0) == len(s))
    p = p0.copy()
    v = v0.copy()
    r = lib.run_encoder(s, len(s), p, v)
    ensures(0 <= r <= len(s) and p[0] == 0 and p[r] == len(s) and all(p[k] < p[k + 1] for k in range(r)))
    ensures(all(s[i] == v[k] for k in range(r) for i in range(p[k], p[k + 1])))
