"""A dictionary-coded sparse vector dotted with a dense one, with one multiplication a code."""

from lgtm import ensures, requires, spec
from lgtm.formats import bounded, index, sv


def codebook_get(ind: list[int], code: list[int], book: list[int], i: int) -> int:
    k = index(ind, 0, len(ind), i)
    if k >= 0:
        return book[code[k]]
    return 0


def bucket_dot(ind: list[int], code: list[int], book: list[int], y: list[int]) -> int:
    bucket = [0] * len(book)
    for k in range(len(ind)):
        bucket[code[k]] += y[ind[k]]
    s = 0
    for c in range(len(book)):
        s += book[c] * bucket[c]
    del bucket
    return s


@spec
def bucket_dot_correct(ind: list[int], code: list[int], book: list[int], y: list[int], n: int) -> None:
    requires(len(y) == n and sv(ind, 0, len(ind), n))
    requires(len(code) == len(ind) and bounded(code, 0, len(code), len(book)))
    s = bucket_dot(ind, code, book, y)
    x = [codebook_get(ind, code, book, i) for i in range(n)]
    ensures(s == sum(x[i] * y[i] for i in range(n)))
