"""NumPy for the judge: arguments, and checks for what NumPy lets pass and the language does not.

Those are overflow, division by zero, broadcasting, and reliance on what `np.empty` holds.
"""

import ast
import functools
import math
import operator
import sys
import types
import typing
from collections.abc import Callable
from typing import Any

import lgtm
import numpy as np

from standalone import call, is_spec

MAX_ITEMS = 100_000
LEFTOVERS = [1, 0, 77]  # that np.empty may hold
WRAPPING = {ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul", ast.LShift: "lshift", ast.Pow: "pow"}
ALLOCATING = ("zeros", "ones", "full", "empty", "arange")
leftover = LEFTOVERS[0]

np.seterr(all="ignore")
getattr(np, "_set_promotion_state", lambda state: None)("weak")  # NumPy 2's rules


def uncompiled(*args: Any, **options: Any) -> Any:
    return args[0] if args and callable(args[0]) else lambda function: function


sys.modules["numba"] = types.SimpleNamespace(  # type: ignore[assignment]
    njit=uncompiled, jit=uncompiled, prange=range, float32=np.float32
)


def layout(annotation: Any) -> tuple[Any, int]:
    """The type of the items of an array, and how many axes it has."""
    args = typing.get_args(annotation)
    return (typing.get_args(args[-1]) or args)[0], 2 if args[0] == tuple[int, int] else 1


def integers(dtype: Any, with_limits: bool) -> list[int]:
    limits = np.iinfo(dtype)
    return [*range(max(-2, limits.min), 6), *([limits.min, limits.max] if with_limits else [])]


def array(items: list[Any], shape: tuple[int, ...], dtype: Any, exact: bool) -> Any:
    return np.array(items, object if exact and np.dtype(dtype).kind == "f" else dtype).reshape(shape)


def plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def is_fixed(value: Any) -> bool:
    return isinstance(value, (np.ndarray, np.generic)) and value.dtype.kind in "iu"


def must_fit(value: Any, target: Any) -> None:
    if is_fixed(target):
        limits = np.iinfo(target.dtype)
        if not all(limits.min <= plain(item) <= limits.max for item in np.array(value, object).flat):
            raise OverflowError(value)


def must_match(a: Any, b: Any) -> None:
    if np.ndim(a) and np.ndim(b) and np.shape(a) != np.shape(b):
        raise ValueError("the shapes differ")


def arithmetic(name: str, compiled: bool, a: Any, b: Any) -> Any:
    must_match(a, b)
    if compiled and all(isinstance(x, (int, np.integer, np.bool_)) for x in (a, b)):
        a, b = np.int64(plain(a)), np.int64(plain(b))
    result = getattr(operator, name)(a, b)
    if is_fixed(result):
        unbounded = (x.astype(object) if isinstance(x, np.ndarray) else plain(x) for x in (a, b))
        must_fit(getattr(operator, name)(*unbounded), result)
    return result


def divisor(value: Any) -> Any:
    if np.any(value == 0):
        raise ZeroDivisionError
    return value


def store(target: Any, index: Any, value: Any) -> None:
    must_match(target[index], value)
    must_fit(value, target)
    target[index] = value


def updated(old: Any, new: Any) -> Any:
    """The value of a variable after `+=` and its kind, which write through an array."""
    if not isinstance(old, np.ndarray):
        return new
    store(old, ..., new)
    return old


def routine(name: str, function: Callable[..., Any], /, *args: Any, **options: Any) -> Any:
    size = math.prod(np.ravel(args[0]).tolist()) if name in ALLOCATING else 0
    if size > MAX_ITEMS or name == "bincount" and max(args[0], default=0) > MAX_ITEMS:
        raise lgtm.Unmet
    if name == "searchsorted" and not np.all(args[0][:-1] <= args[0][1:]):
        raise ValueError("the array is not sorted")
    result = function(*args, **options)
    if name.startswith("empty"):
        result.fill(leftover)
    elif name.startswith("full"):
        must_fit(args[1], result)
    elif name == "arange":
        must_fit(range(*args), result)
    elif name == "array" or "int" in name:
        must_fit(args[0], result)
    return result


# Where floats are exact, a plain function would be compiled again.
HELPERS = {"_" + f.__name__: functools.partial(f) for f in (plain, arithmetic, divisor, store, updated, routine)}


class Formulas(ast.NodeTransformer):
    """Makes the items that a formula reads unbounded."""

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        self.generic_visit(node)
        return call("_plain", node)


class Programs(ast.NodeTransformer):
    def __init__(self, compiled: bool) -> None:
        self.compiled = compiled

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.op, (ast.Div, ast.FloorDiv, ast.Mod)):
            node.right = call("_divisor", node.right)
        if name := WRAPPING.get(type(node.op)):
            return call("_arithmetic", ast.Constant(name), ast.Constant(self.compiled), node.left, node.right)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        old, again = (ast.parse(ast.unparse(node.target), mode="eval").body for _ in range(2))
        new: ast.expr = ast.BinOp(old, node.op, node.value)
        if isinstance(old, ast.Name):
            new = call("_updated", again, new)
        return self.visit_Assign(ast.Assign([node.target], new))

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        self.generic_visit(node)
        if isinstance(target := node.targets[0], ast.Subscript):
            return ast.Expr(call("_store", target.value, target.slice, node.value))
        return node

    def visit_Slice(self, node: ast.Slice) -> ast.expr:
        self.generic_visit(node)
        return call("slice", node.lower or ast.Constant(None), node.upper or ast.Constant(None))

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.func, ast.Attribute) and ast.unparse(node.func.value) == "np":
            node.func, node.args = ast.Name("_routine", ast.Load()), [ast.Constant(node.func.attr), node.func, *node.args]
        return node


def instrument(function: ast.FunctionDef) -> None:
    decorators = " ".join(map(ast.unparse, function.decorator_list))
    checks = Formulas() if is_spec(function) or decorators == "predicate" else Programs("jit" in decorators)
    function.body = [checks.visit(statement) for statement in function.body]
