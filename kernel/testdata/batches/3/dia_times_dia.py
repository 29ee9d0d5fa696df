"""The product of two matrices stored by diagonals: offsets are marked and numbered, then diagonals add up."""

from lgtm import ensures, requires, spec
from lgtm.formats import distinct, increasing, index


def diagonal_get(off: list[int], count: int, val: list[int], length: int, i: int, j: int) -> int:
    d = index(off, 0, count, j - i)
    return val[d * length + j] if d != -1 and j < length else 0


def least(a: list[int]) -> int:
    best = a[0]
    for k in range(1, len(a)):
        best = min(best, a[k])
    return best


def greatest(a: list[int]) -> int:
    best = a[0]
    for k in range(1, len(a)):
        best = max(best, a[k])
    return best


def multiply(
    m: int, n: int, w: int, a_len: int, ao: list[int], av: list[int], b_len: int, bo: list[int],
    bv: list[int], off: list[int], out: list[int],
) -> int:
    length = min(w, b_len)
    low = least(ao) + least(bo)
    high = greatest(ao) + greatest(bo)
    lo = max(low, 1 - m)
    hi = min(high, length - 1)
    number = [0] * (high - low + 1)
    for p in range(len(ao)):
        for q in range(len(bo)):
            number[ao[p] + bo[q] - low] = 1
    count = 0
    for d in range(lo, hi + 1):
        if number[d - low] != 0:
            off[count] = d
            number[d - low] = count
            count += 1
    for k in range(count * length):
        out[k] = 0
    for q in range(len(bo)):
        b_at = b_len * q + bo[q]
        begin = max(-bo[q], 0)
        end = min(min(w, b_len) - bo[q], n)
        for p in range(len(ao)):
            shift = ao[p] + bo[q]
            if shift < lo or shift > hi:
                continue
            at = length * number[shift - low] + bo[q]
            for j in range(max(begin, ao[p]), min(end, n, a_len, m + ao[p])):
                out[at + j] += av[a_len * p + j] * bv[b_at + j]
    return count


@spec
def multiply_correct(
    ao: list[int], av: list[int], bo: list[int], bv: list[int], off_buf: list[int], val_buf: list[int],
    m: int, n: int, w: int, a_len: int, b_len: int,
) -> None:
    requires(m >= 0 and n >= 0 and w >= 0)
    requires(len(ao) >= 1 and len(av) == len(ao) * a_len and distinct(ao, 0, len(ao)))
    requires(len(bo) >= 1 and len(bv) == len(bo) * b_len and distinct(bo, 0, len(bo)))
    requires(len(off_buf) >= len(ao) * len(bo) and len(val_buf) >= len(off_buf) * min(w, b_len))
    off = off_buf.copy()
    out = val_buf.copy()
    count = multiply(m, n, w, a_len, ao, av, b_len, bo, bv, off, out)
    a = [[diagonal_get(ao, len(ao), av, a_len, i, j) for j in range(n)] for i in range(m)]
    b = [[diagonal_get(bo, len(bo), bv, b_len, i, j) for j in range(w)] for i in range(n)]
    c = [[diagonal_get(off, count, out, min(w, b_len), i, j) for j in range(w)] for i in range(m)]
    ensures(0 <= count <= len(off) and increasing(off, 0, count))
    ensures(all(c[i][j] == sum(a[i][h] * b[h][j] for h in range(n)) for i in range(m) for j in range(w)))
