"""Preconditions that a blind search seldom meets. Each spec is true."""
from lgtm import ensures, first, finite, fold_add, predicate, requires, same, spec
from lgtm.formats import bounded, bsr, csf, csr, dia, distinct, increasing, sorted_csr, sorted_sv, sym


@predicate
def implies(a: bool, b: bool) -> bool:
    return not a or b


@predicate
def count(a: list[int], x: int) -> int:
    return sum(1 for k in range(len(a)) if a[k] == x)


@spec
def blocks(ptr: list[int], ind: list[int], val: list[int], b: int, mb: int, nb: int) -> None:
    requires(bsr(ptr, ind, len(val), b, mb, nb))
    ensures(True)


@spec
def fibres(
    c1: list[int], p2: list[int], c2: list[int], p3: list[int], c3: list[int], l: int, m: int, n: int
) -> None:
    requires(csf(c1, p2, c2, p3, c3, l, m, n))
    ensures(True)


@spec
def diagonals(off: list[int], val: list[int], m: int, n: int) -> None:
    requires(dia(off, len(val), m, n) and increasing(off, 0, len(off)))
    requires(all(-m < off[d] < n for d in range(len(off))))
    ensures(True)


@spec
def triangle(ptr: list[int], ind: list[int], val: list[int], n: int) -> None:
    requires(sym(ptr, ind, n) and len(val) == len(ind))
    requires(all(ptr[i] < ptr[i + 1] and ind[ptr[i]] == i and val[ptr[i]] != 0 for i in range(n)))
    ensures(True)


@spec
def lower_with_diagonal(ptr: list[int], ind: list[int], n: int) -> None:
    requires(sorted_csr(ptr, ind, n, n))
    requires(all(ptr[i] < ptr[i + 1] and ind[ptr[i + 1] - 1] == i for i in range(n)))
    ensures(True)


@spec
def same_pattern(p: list[int], a: list[int], q: list[int], b: list[int], m: int, n: int) -> None:
    requires(csr(p, a, m, n) and csr(q, b, m, n) and len(a) == len(b))
    requires(all(p[i] == q[i] for i in range(m + 1)) and all(a[k] == b[k] for k in range(len(a))))
    ensures(True)


@spec
def inverse_permutations(perm: list[int], inv: list[int], n: int) -> None:
    requires(len(perm) == n and len(inv) == n and bounded(perm, 0, n, n) and distinct(perm, 0, n))
    requires(all(inv[perm[i]] == i for i in range(n)))
    ensures(True)


@spec
def bitmap(mask: list[int], val: list[int]) -> None:
    requires(all(mask[i] == 0 or mask[i] == 1 for i in range(len(mask))))
    requires(count(mask, 1) == len(val))
    ensures(True)


@spec
def run_lengths(lengths: list[int], n: int) -> None:
    requires(all(lengths[k] > 0 for k in range(len(lengths))))
    requires(sum(lengths[k] for k in range(len(lengths))) == n)
    ensures(True)


@spec
def subset(a: list[int], b: list[int], n: int) -> None:
    requires(sorted_sv(a, 0, len(a), n) and sorted_sv(b, 0, len(b), n))
    requires(all(any(a[k] == b[h] for h in range(len(b))) for k in range(len(a))))
    ensures(True)


@spec
def packed(a: list[int], c: list[int], m: int, n: int, p: int, flag: bool) -> None:
    requires(m >= 0 and n >= 0 and len(a) == n * (n + 1) // 2 and len(c) == m * n * p * 2)
    requires(p % 4 == 1 and implies(flag, max(m, n) < abs(p)))
    ensures(True)


@spec
def machine_words(a: list[int], x: int) -> None:
    requires(all(-9223372036854775808 <= a[k] <= 9223372036854775807 for k in range(len(a))))
    requires(x > 100000000000000000000)
    ensures(True)


@spec
def floats(w: list[float], x: list[float], eps: float) -> None:
    requires(0.0 < eps < 0.001 and len(w) == len(x) and len(w) > 0)
    requires(all(finite(w[k]) and 0.0 <= w[k] <= 1.0 for k in range(len(w))))
    requires(all(x[k - 1] < x[k] for k in range(1, len(x))))
    requires(not same(fold_add(w[k] for k in range(len(w))), 0.0))
    ensures(True)


@spec
def found_by_a_search(ind: list[int], val: list[int], key: int) -> None:
    requires(len(val) == len(ind) and first(0, len(ind), lambda k: ind[k] == key) < len(ind))
    requires(val[first(0, len(ind), lambda k: ind[k] == key)] == 7)
    ensures(any(val[k] == 7 for k in range(len(val))))


@spec
def one_of_two_layouts(by_rows: bool, ptr: list[int], ind: list[int], m: int, n: int) -> None:
    requires(by_rows and csr(ptr, ind, m, n) or not by_rows and csr(ptr, ind, n, m))
    ensures(True)


@spec
def stride_of_a_chosen_dimension(flip: bool, x: list[int], m: int, n: int, stride: int) -> None:
    requires(m > 0 and n > 0 and stride > 0 and len(x) > ((m if flip else n) - 1) * stride)
    ensures(True)
