"""Specs with awkward names or shapes, which the search proves."""

from lgtm import ensures, requires, spec
from lgtm.formats import sv, sv_get, csr, csr_get


def xfor(tt: list[int], H1: int, at: int) -> int:
    image = 0
    for _ in range(H1, at):
        image += tt[_]
    return image


@spec
def core(Proofs: list[int], tt: list[int], H_runs: int, at: int, λ: int) -> None:
    requires(sv(Proofs, H_runs, at, λ) and len(tt) == len(Proofs))
    p_tt = xfor(tt, H_runs, at)
    v = [sv_get(Proofs, tt, H_runs, at, end) for end in range(λ)]
    ensures(p_tt == sum(v[i] for i in range(λ)))


def pure_1(ptr: list[int], SInt: list[int], m: int) -> int:
    中 = 0
    for conj in range(m):
        中 += xfor(SInt, ptr[conj], ptr[conj + 1])
    return 中


@spec
def specifies(Proofs: list[int], I: list[int], eq_refl: list[int], xsubst: int, nat: int) -> None:
    requires(csr(Proofs, I, xsubst, nat) and len(eq_refl) == len(I))
    core = pure_1(Proofs, eq_refl, xsubst)
    index = [[csr_get(Proofs, I, eq_refl, fun, _) for _ in range(nat)] for fun in range(xsubst)]
    ensures(core == sum(index[i][j] for i in range(xsubst) for j in range(nat)))


def one() -> int:
    return 1


@spec
def bare() -> None:
    r = one()
    ensures(r == 1)


@spec
def no_runs(n: int) -> None:
    ensures(n + 0 == n)


def touch(a: list[int], b: list[float], c: list[int]) -> list[float]:
    a[0] = 1
    b[0] = -0.0
    return [1e308] * c[0]


def skip(i: int) -> None:
    pass


def even(i: int) -> bool:
    return i % 2 == 0


@spec
def copies(x: list[int], y: list[float], n: int) -> None:
    requires(len(x) > 0 and len(y) > 0 and x[0] > 0)
    idle = x.copy()
    b = y.copy()
    a = x.copy()
    z = touch(a, b, x)
    [skip(i) for i in range(n)]
    e = [[even(i + j) for j in range(i)] for i in range(n)]
    one()
    ensures(a[0] == 1 and len(z) == x[0] and len(idle) == len(x))
    ensures(all(e[i][j] == ((i + j) % 2 == 0) for i in range(n) for j in range(i)))


def is_small(x: int) -> bool:
    return x < 3


@spec
def lone_equivalence(x: int) -> None:
    small = is_small(x)
    ensures(small == (x <= 2))


@spec
def lone_disjunction(x: int, a: list[int]) -> None:
    requires(len(a) > 0 or x < 0)
    small = is_small(x)
    ensures(small or a[0] * 0 < x)


@spec
def lone_conditional(x: int, flag: bool) -> None:
    requires(flag == (x < 3))
    small = is_small(x)
    ensures(small if flag else not small)
