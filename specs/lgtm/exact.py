"""Run functions with no rounding.

Passing fractions is not enough, since `0.1`, `1 / n` and `float(n)` would still give doubles.
So each function that is reached gets a twin, which is compiled again from its file.
"""

import ast
import copy
import functools
import sys
from collections.abc import Callable
from fractions import Fraction
from types import FunctionType
from typing import Any

TREES: dict[str, ast.Module] = {}  # by file name
EXACTLY, FRACTION = "_lgtm_exactly", "_lgtm_fraction"


def exactly(value: Any) -> Any:
    """What stands for a value where floats are exact. A list is copied."""
    if hasattr(type(value), "__exactly__"):  # a library in C
        return value.__exactly__()
    value = getattr(value, "py_func", value)  # under Numba's decorator
    if isinstance(value, float):
        return Fraction(value)
    if isinstance(value, list) or type(value) is tuple:
        return type(value)(map(exactly, value))
    if type(value).__name__ == "ndarray":
        return of_fractions(value)
    if str(getattr(value, "__module__", None)).startswith("numpy") and callable(value):
        return numpy_twin(value)
    if isinstance(value, FunctionType):
        return twin(value)
    return Fraction if value is float else value


def of_fractions(array: Any) -> Any:
    """An array of floats becomes one of objects. Any other stays the same array."""
    if array.dtype.kind != "f":
        return array
    exact = array.astype(object)
    exact.flat = [Fraction(item) for item in array.ravel().tolist()]
    return exact


def numpy_twin(function: Any) -> Any:
    """What stands for a function or a type of NumPy. A type of floats still serves as a `dtype`."""
    if isinstance(function, type):
        return Fraction if function.__name__.startswith("float") else function
    if function.__name__ in ("empty", "empty_like"):  # fresh objects would be None
        function = getattr(sys.modules["numpy"], function.__name__.replace("empty", "ones"))
    return lambda *args, **keywords: exactly(function(*args, **keywords))


def fraction(value: Any) -> Any:
    """A number as a Fraction, or an array as one of them."""
    if getattr(value, "ndim", 0):
        return value.astype(object) * Fraction(1)
    return Fraction(value.item() if hasattr(value, "item") else value)


def through(name: str, node: ast.expr) -> ast.expr:
    return ast.copy_location(ast.Call(ast.Name(name, ast.Load()), [node], []), node)


class Unround(ast.NodeTransformer):
    """Leaves a function no way to come by a double, if its arguments hold none."""

    def __init__(self, function: FunctionType) -> None:
        self.locals = function.__code__.co_varnames + function.__code__.co_cellvars

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        return through(FRACTION, node) if isinstance(node.value, float) else node

    def visit_Name(self, node: ast.Name) -> ast.expr:
        is_global = isinstance(node.ctx, ast.Load) and node.id not in self.locals
        return through(EXACTLY, node) if is_global else node

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        self.generic_visit(node)
        return through(EXACTLY, node) if isinstance(node.ctx, ast.Load) else node

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.op, ast.Div):
            node.right = through(FRACTION, node.right)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        self.generic_visit(node)
        if isinstance(node.op, ast.Div):
            node.value = through(FRACTION, node.value)
        return node


def definition(function: FunctionType) -> ast.FunctionDef:
    path, name = function.__code__.co_filename, function.__code__.co_name
    if path not in TREES:
        try:
            with open(path, "rb") as file:
                TREES[path] = ast.parse(file.read(), path)
        except OSError as error:
            raise RuntimeError(f"`{name}` must be in a file to run with exact floats") from error
    for node in reversed(TREES[path].body):
        if isinstance(node, ast.FunctionDef) and node.name == name:
            return copy.deepcopy(node)
    raise RuntimeError(f"`{name}` must be a def at the top level of {path} to run with exact floats")


@functools.cache
def twin(function: FunctionType) -> Callable[..., Any]:
    node = definition(function)
    node.decorator_list, node.returns = [], None
    for parameter in node.args.posonlyargs + node.args.args + node.args.kwonlyargs:
        parameter.annotation = None
    node.body = [Unround(function).visit(statement) for statement in node.body]
    # The twin gets its two helpers from a closure, so that it can share the globals of the original.
    maker: Any = ast.parse(f"def make({EXACTLY}, {FRACTION}): return {node.name}")
    maker.body[0].body.insert(0, node)
    made: dict[str, Any] = {}
    code = compile(ast.fix_missing_locations(maker), function.__code__.co_filename, "exec")
    exec(code, function.__globals__, made)
    result: Callable[..., Any] = made["make"](exactly, fraction)
    result.__defaults__ = exactly(function.__defaults__)
    return result
