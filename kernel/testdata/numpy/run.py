"""Print, as one JSON object, what the named functions of a file give under CPython."""

import json
import runpy
import sys
import warnings

import numpy as np

np.seterr(all="raise")
warnings.filterwarnings("ignore", "unsafe cast")  # Numba says so of each store that lgtm checks
getattr(np, "_set_promotion_state", lambda state: None)("weak")  # NumPy 1 then follows NEP 50


def plain(value):
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    return repr(value) if isinstance(value, float) else value


def outcome(function):
    try:
        return json.dumps(plain(function()), separators=(",", ":"))
    except (ArithmeticError, IndexError, ValueError, DeprecationWarning):
        return "fails"


functions = runpy.run_path(sys.argv[1])
unlike_numpy_2 = {"comparison_takes_any_integer"} if np.__version__.startswith("1.") else set()
print(json.dumps({name: outcome(functions[name]) for name in sys.argv[2:] if name not in unlike_numpy_2}))
