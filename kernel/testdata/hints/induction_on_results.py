"""An induction about what a run has left comes before what is ensured of that run."""

from lgtm import ensures, induction, invariant, requires, spec


def horner_steps(a: list[int]) -> list[int]:
    out = [1] * (len(a) + 1)
    for k in range(len(a)):
        out[k + 1] = out[k] * a[k] + 1
    return out


def item(a: list[int], k: int) -> int:
    return a[k]


@spec
def in_the_last_stage(a: list[int]) -> None:
    requires(all(a[k] >= 1 for k in range(len(a))))
    out = horner_steps(a)
    invariant(horner_steps, 1, lambda out, k: out[0] == 1 and all(
        out[h + 1] == out[h] * a[h] + 1 for h in range(k)))
    induction(range(len(a) + 1), lambda k: out[k] > sum(a[h] for h in range(k)) >= 0)
    ensures(out[len(a)] > sum(a[h] for h in range(len(a))))


@spec
def in_an_earlier_stage(a: list[int]) -> None:
    requires(all(a[k] >= 1 for k in range(len(a))))
    out = horner_steps(a)
    last = item(out, len(a))
    invariant(horner_steps, 1, lambda out, k: out[0] == 1 and all(
        out[h + 1] == out[h] * a[h] + 1 for h in range(k)))
    induction(range(len(a) + 1), lambda k: out[k] > sum(a[h] for h in range(k)) >= 0)
    ensures(len(out) == len(a) + 1 and out[len(a)] > sum(a[h] for h in range(len(a))))
    ensures(last > sum(a[h] for h in range(len(a))))
