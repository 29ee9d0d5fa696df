"""Visiting the rows of a CSR matrix in a permuted order gives the same bilinear form."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, sv


def natural_form(ptr: list[int], ind: list[int], val: list[int], u: list[int], v: list[int]) -> int:
    total = 0
    for i in range(len(u)):
        for k in range(ptr[i], ptr[i + 1]):
            total += u[i] * val[k] * v[ind[k]]
    return total


def scheduled_form(
    order: list[int], ptr: list[int], ind: list[int], val: list[int], u: list[int], v: list[int],
) -> int:
    total = 0
    for t in range(len(order)):
        i = order[t]
        row = 0
        for k in range(ptr[i], ptr[i + 1]):
            row += val[k] * v[ind[k]]
        total += u[i] * row
    return total


@spec
def schedule_is_irrelevant(
    order: list[int], ptr: list[int], ind: list[int], val: list[int], u: list[int], v: list[int],
    m: int, n: int,
) -> None:
    requires(len(u) == m and len(v) == n and len(order) == m and sv(order, 0, m, m))
    requires(all(any(order[t] == i for t in range(m)) for i in range(m)))
    requires(csr(ptr, ind, m, n) and len(val) == len(ind))
    plain = natural_form(ptr, ind, val, u, v)
    shuffled = scheduled_form(order, ptr, ind, val, u, v)
    ensures(plain == shuffled)
