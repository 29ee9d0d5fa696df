"""A 3-tensor whose coordinates are packed into one number, times a vector along its last mode."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv, sv_get


def linear_get(key: list[int], val: list[int], n2: int, n3: int, i: int, j: int, k: int) -> int:
    return sv_get(key, val, 0, len(key), (i * n2 + j) * n3 + k)


def linear_ttv(key: list[int], val: list[int], n1: int, n2: int, v: list[int]) -> list[int]:
    n3 = len(v)
    out = [0] * (n1 * n2)
    for p in range(len(key)):
        fibre, k = key[p] // n3, key[p] % n3
        out[fibre] += val[p] * v[k]
    return out


@spec
def linear_ttv_correct(key: list[int], val: list[int], v: list[int], n1: int, n2: int, n3: int) -> None:
    requires(n1 >= 0 and n2 >= 0 and len(v) == n3)
    requires(sv(key, 0, len(key), n1 * n2 * n3) and len(val) == len(key))
    out = linear_ttv(key, val, n1, n2, v)
    t = [[[linear_get(key, val, n2, n3, i, j, k) for k in range(n3)] for j in range(n2)] for i in range(n1)]
    ensures(len(out) == n1 * n2)
    ensures(all(
        out[i * n2 + j] == sum(t[i][j][k] * v[k] for k in range(n3)) for i in range(n1) for j in range(n2)
    ))
