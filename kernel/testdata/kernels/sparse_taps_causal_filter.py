"""A causal filter with a few nonzero taps, applied to a dense signal one tap at a time."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv, sv_get


def causal_filter(lag: list[int], gain: list[int], signal: list[int]) -> list[int]:
    out = [0] * len(signal)
    for k in range(len(lag)):
        d, g = lag[k], gain[k]
        for t in range(d, len(signal)):
            out[t] += g * signal[t - d]
    return out


@spec
def causal_filter_correct(lag: list[int], gain: list[int], signal: list[int], taps: int, n: int) -> None:
    requires(sv(lag, 0, len(lag), taps) and len(gain) == len(lag) and len(signal) == n)
    y = causal_filter(lag, gain, signal)
    h = [sv_get(lag, gain, 0, len(lag), d) for d in range(taps)]
    ensures(len(y) == n)
    ensures(all(y[t] == sum(h[d] * signal[t - d] for d in range(taps) if d <= t) for t in range(n)))
