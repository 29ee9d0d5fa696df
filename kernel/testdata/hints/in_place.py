"""A prefix sum in place reads what earlier iterations wrote."""

from lgtm import ensures, invariant, spec


def accumulate(a: list[int]) -> None:
    for k in range(1, len(a)):
        a[k] += a[k - 1]


@spec
def accumulate_correct(counts: list[int]) -> None:
    out = counts.copy()
    accumulate(out)
    invariant(accumulate, 1, lambda a, k: all(a[i] == sum(counts[h] for h in range(i + 1))
                                              for i in range(min(k, len(a)))))
    invariant(accumulate, 1, lambda a, k: all(a[i] == counts[i] for i in range(k, len(a))))
    ensures(all(out[i] == sum(counts[h] for h in range(i + 1)) for i in range(len(counts))))
