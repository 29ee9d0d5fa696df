#!/usr/bin/env python3
"""A spec among other Python, none of which it reaches."""
from __future__ import annotations

import dataclasses, os.path as osp
import lgtm
import numba as nb
from . import sibling
from typing import (Any, Iterator,)
from lgtm import batch, ensures as claims, first, induction, invariant, lemma, measure
from lgtm.formats import sv as well_formed, sv_get

try:
    import numpy as np
except (ImportError, OSError) as error:
    np = None
finally:
    pass

STEP: int = 3 - 2 * 1
TABLE = {"a": [1, 2.5e-3, 0x_FF, 1j], **{k: v for k, v in ()}, 'b': {*()}}
TEXT = rb'\'' b"\"", f"{TABLE['a']!r:>{STEP}} {{ \N{BULLET}", '''
def total(): "
'''
match = print


@dataclasses.dataclass(frozen=True)
class Matrix(dict, metaclass=type):
    total: int = 0

    async def rows(self, /, *args: Any, key=lambda x, *y: x, **rest) -> Iterator[int]:
        async with self as (a, b), self:
            total = [x async for x in await a if x if not b]
        with (open("a") as f, open("b") as g,):
            yield total[1:2, ::3, ...], *args
        match args:
            case [1, *others] | {"k": others} if others is not None:
                del f, g
            case Matrix(total=0) as whole:
                raise ValueError(-whole ** ~2 @ 3) from None


@nb.njit(cache=True, fastmath=False)
def total(val: list[int], lo: int, hi: int,):
    """Docstrings and comments are not code."""
    Σ: int = 0; pass
    # Nor is this line.
    for k in range(lo, hi, STEP): Σ += \
        val[k]
    return Σ


@lgtm.spec
def total_correct(ind: list[int], val: list[int], lo: int, hi: int, n: int) -> None:
    lgtm.requires(well_formed(ind, lo, hi, n) and len(val) == len(ind))
    s: int = total(val, lo, hi)
    x: list[int] = [sv_get(ind, val, lo, hi, i) for i in range(n)]
    invariant(total, 1, lambda Σ, k: Σ == sum(
        x[i] for i in range(len(x)) if first(lo, hi, lambda h: ind[h] == i) < k
    ))
    measure(total, 1, lambda k: hi - k)
    batch(total, 1, lambda k: [x[i] for i in range(n) if i == ind[k]])
    lemma(lambda: lo <= hi)
    induction(range(lo, hi), lambda k: ind[k] < n)
    claims(s == sum(x[i] for i in range(n)))


if __name__ == "__main__":
    for n in range(3):
        print(total([n], 0, 1), end="")
