"""Short programs to mutate, between blank lines. CPython 3.10 compiles each."""
from __future__ import division, annotations as notes
x: int = 1

from __future__ import annotations
def f(a: (b, c), *d: [e for e in g]) -> h(i):
    j: k[l] = yield a

import a.b as c, d
from . import (e as f, g,)
from ..h.i import *

a = b, (c, *d) = [e.f, g[h]] = *i, j
k += l, m
n.o: p = q
(r): s
del a, (b.c, [d[0]])

def f(a, b=1, /, c=2, *d, e, g=3, **h) -> int:
    return a, *d

def f(a: int, *, b: str = "", c):
    return lambda x, /, y=a, *z, **w: (yield)

f(a, *b, c, d=1, *e, g=2, **h, i=3)
f(x for x in y)
f((a := 1), b := 2)

@a.b(c)
@d
class E(F, *g, h=1, **i):
    j = [k for k in l]
    def m(self):
        nonlocal __class__
        return self

async def f(a):
    async with a as b, c as (d, e):
        async for g in await b:
            continue
    return [await h async for h in a if h]

async def f(a):
    yield a
    yield
    b = await a ** -await c
    return

def f(a):
    b = yield from a
    c = (d async for d in a), (await d for d in a)
    return (yield b, c)

def f(a):
    global g, h
    b = g = 1
    def i(c):
        nonlocal a, b
        d: int = a
        del b

def f():
    import a
    class B:
        nonlocal a
        global c
        a = c

for a, *b in c, d:
    while e := a:
        if b: break
        elif a: continue
        else: pass
    else:
        break
else:
    assert a, b

def f():
    for a in b:
        try:
            return a
        except (C, D) as e:
            raise F from e
        except G:
            break
        except:
            raise
        else:
            pass
        finally:
            continue

with (a as b, c as d.e,): pass
with (a, b) as [c, *d], e: pass

a = [(b := c) for c in d if (e := c) for f, g in h]
i = {j: k for j, k in (lambda: l)()}
m = {[n for o in p] for n in q}

def f():
    return [[(a := b) for b in c] for d in (yield)]

a = {b: c, **d, (e := 1): f}, {g, *h, i := 2}, {}, [], ()
j[k:l, ::m, ..., (n := 1):][o := 2]

a = b if not c < d is not e else -f ** ~g @ h | i and j or k not in l

a = 0, 00, 1_0, 0x_f, 0o7, 0b1, 1., .5e-3, 09.5, 2j, 1if b else 0

a = "\x41\u0041\U00000041\N{BULLET}\101\q" r"\u" u'é' '''
'''
b = b"\x41\u" Rb'\x'

a = f"{b} {{c}} {d!r:>{e}.{g}} {h=} {i = !s} \N{BULLET}" "j" rf'\{k}'

def f():
    return f"{(a := 1)} {b[0]:#x} {(lambda: c)()} {(yield)} {d != e} {*g,} {'h'}"

match a, *b:
    case [1, *c] | (c, 2.5, *_) if c: pass
    case {"d": e, -1: _, f.g: None, 2 + 3j: True, **h}: pass
    case i: pass

match a := b:
    case C(d, e.f, g=h, i=[]) as j: pass
    case ("k" "l" | b"m") as n, o: pass
    case p if p: pass
    case (0 | _): pass

match = case = type = _ = print(match, __debug__); match[case]: type
