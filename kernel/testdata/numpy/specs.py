"""Run specs on the arguments that standard input lists as [path, spec, arguments], and print those that fail."""

import functools
import inspect
import json
import runpy
import sys
import types
import typing
from fractions import Fraction

import numpy as np

np.seterr(all="ignore")
getattr(np, "_set_promotion_state", lambda state: None)("weak")


def uncompiled(*args, **options):
    return args[0] if args and callable(args[0]) else lambda function: function


sys.modules["numba"] = types.SimpleNamespace(njit=uncompiled, jit=uncompiled, prange=range, float32=np.float32)


def number(value):
    if isinstance(value, list):
        return [number(item) for item in value]
    return float(Fraction(value) if "/" in value else value) if isinstance(value, str) else value


def argument(value, annotation):
    if typing.get_origin(annotation) is not np.ndarray:
        return number(value)
    shape, dtype = typing.get_args(annotation)
    return np.array(number(value), typing.get_args(dtype)[0], ndmin=2 if shape == tuple[int, int] else 1)


load, ran = functools.cache(runpy.run_path), {}
for path, name, given in json.load(sys.stdin):
    spec = load(path)[name]
    parameters = inspect.signature(spec).parameters
    args = {key: argument(value, parameters[key].annotation) for key, value in given.items()}
    ran.setdefault(name, False)
    if any(np.shape(value) == (1, 0) for value in args.values()):
        continue  # JSON cannot tell how many columns a matrix with no rows has
    try:
        spec(**args)
        ran[name] = True
    except Exception as error:
        if type(error).__name__ != "Unmet":  # a fraction may have been rounded
            print(name, given, repr(error))
for name in ran:
    if not ran[name]:
        print(name, "held on no input")
