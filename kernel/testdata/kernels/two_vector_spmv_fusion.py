"""One pass over a CSR matrix that serves two right-hand sides agrees with two separate products."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr


def single_mv(ptr: list[int], ind: list[int], val: list[int], m: int, x: list[int]) -> list[int]:
    y = [0] * m
    for i in range(m):
        for k in range(ptr[i + 1] - 1, ptr[i] - 1, -1):
            y[i] += val[k] * x[ind[k]]
    return y


def paired_mv(
    ptr: list[int], ind: list[int], val: list[int], m: int, u: list[int], v: list[int]
) -> list[int]:
    z = [0] * (2 * m)
    for i in range(m):
        su, sw = 0, 0
        for k in range(ptr[i], ptr[i + 1]):
            a, j = val[k], ind[k]
            su += a * u[j]
            sw += a * v[j]
        z[2 * i] = su
        z[2 * i + 1] = sw
    return z


@spec
def fusion_agrees(
    ptr: list[int], ind: list[int], val: list[int], u: list[int], v: list[int], m: int, n: int
) -> None:
    requires(len(u) == n and len(v) == n and csr(ptr, ind, m, n) and len(val) == len(ind))
    z = paired_mv(ptr, ind, val, m, u, v)
    yu = single_mv(ptr, ind, val, m, u)
    yv = single_mv(ptr, ind, val, m, v)
    ensures(len(z) == 2 * m)
    ensures(all(z[2 * i] == yu[i] and z[2 * i + 1] == yv[i] for i in range(m)))
