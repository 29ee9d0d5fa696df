"""Run random programs under NumPy or Numba. It reads a JSON line for each program, and writes one with its outcomes.

NumPy wraps around in silence, so each operation is also done on Python's numbers. A run stops with "stricter" at the
first thing that the manual calls a failure though NumPy goes on.
"""

import ast
import json
import operator
import sys
import types
import warnings
from fractions import Fraction

import numpy as np

NUMPY_1 = np.__version__.startswith("1.")
if NUMPY_1:
    np._set_promotion_state("weak")
np.seterr(all="ignore")
warnings.simplefilter("ignore")


class Stricter(Exception):
    pass


class Unknown(Exception):
    """This run shows nothing."""


class Run:
    exact = False
    junk = 0


def kind(v):
    return "i" if type(v) is int else np.asarray(v).dtype.kind


def unbounded(v):
    """The same numbers as Python's own, in an array of objects."""
    items = np.asarray(v, dtype=object) if type(v) in (int, list) else np.asarray(v).astype(object)
    convert = np.frompyfunc(lambda n: Fraction(float(n)) if isinstance(n, (float, np.floating)) else int(n), 1, 1)
    return np.asarray(convert(items), dtype=object)


def checked(result, compute):
    floats = kind(result) == "f"
    if floats and Run.exact and not np.all(np.isfinite(result)):
        raise Unknown("a float overflows")
    if (Run.exact or not floats) and not np.all(unbounded(result) == compute()):
        raise Unknown("a float rounds") if floats else Stricter("overflow")
    return result


def one_shape(*values):
    if len({np.shape(v) for v in values if np.ndim(v) > 0}) > 1:
        raise Stricter("broadcasting")


def weak(n, other):
    """NumPy 1 lets one of Python's integers wrap, or take another type, where NumPy 2 raises."""
    if NUMPY_1 and type(n) is int and isinstance(other, (np.ndarray, np.generic)) and kind(other) in "iub":
        limits = np.iinfo(np.int64 if kind(other) == "b" else other.dtype)
        return limits.min <= n <= limits.max
    return True


def binary(name, a, b):
    apply = getattr(operator, name)
    one_shape(a, b)
    if not (weak(a, b) and weak(b, a)):
        raise Unknown("NumPy 1") if name == "truediv" else OverflowError()
    if name in ("truediv", "floordiv", "mod") and np.size(a) > 0 and np.any(b == 0):
        raise Stricter("division by zero")
    if name == "truediv":
        return checked(apply(a, b), lambda: unbounded(a) * Fraction(1) / unbounded(b) if np.size(a) else 0)
    return checked(apply(a, b), lambda: apply(unbounded(a), unbounded(b)) if np.size(a) else 0)


def update(name, a, b):
    result = binary(name, a, b)
    if not isinstance(a, np.ndarray):
        return result
    getattr(operator, "i" + name.rstrip("_"))(a, b)
    return checked(a, lambda: unbounded(result))


def compared(v):
    if NUMPY_1 and kind(v) in "iu" and np.any(abs(unbounded(v)) > 2 ** 53):
        if kind(v) == "u" or type(v) is int:
            raise Unknown("NumPy 1 compares these as floats")
    if Run.exact and np.any(abs(unbounded(v)) > 2 ** 24):
        raise Unknown("a float rounds")
    return v


def compare(names, first, *rest):
    for name, evaluate in zip(names, rest):
        second = evaluate()
        if not isinstance(first, (np.dtype, tuple)):
            one_shape(compared(first), compared(second))
            if not (weak(first, second) and weak(second, first)):
                raise Unknown("NumPy 1")
        result, first = getattr(operator, name)(first, second), second
        if len(names) > 1 and not result:
            break
    return result


def natural(n):
    if isinstance(n, (bool, np.bool_)):
        raise TypeError("a boolean selects no item")
    if np.any(n < 0):
        raise Stricter("a negative index")
    return n


class Place:
    """Stands for a list or an array whose items are assigned."""

    def __init__(self, items):
        self.items = items

    def __getitem__(self, at):
        return self.items[at]

    def __setitem__(self, at, value):
        if isinstance(self.items, list) or kind(self.items) == "b":
            self.items[at] = value
            return
        one_shape(self.items[at], value)
        fits(value, self.items.dtype)
        self.items[at] = value


def fits(value, dtype):
    if np.dtype(dtype).kind in "iu":
        if np.any(unbounded(value) < np.iinfo(dtype).min) or np.any(unbounded(value) > np.iinfo(dtype).max):
            raise Stricter("overflow")
    elif np.dtype(dtype).kind == "f":
        checked(np.asarray(value).astype(dtype), lambda: unbounded(value))


class Updated(Place):
    """Stands for one in `a[i] += e`."""

    def __getitem__(self, at):
        return Operand(self.items[at])


class Operand:
    def __init__(self, value):
        self.value = value

    def __iadd__(self, operation):
        return update(operation[0], self.value, operation[1])


def call(f, *args, **options):
    name, owner = getattr(f, "__name__", ""), getattr(f, "__self__", None)
    operands = (owner, *args) if isinstance(owner, np.ndarray) else args
    if name in ("minimum", "maximum"):
        one_shape(*operands)
        if not (weak(*operands) and weak(*reversed(operands))):
            raise OverflowError()
        if kind(np.result_type(*operands).type(0)) in "iu":
            for operand in operands:
                fits(operand, np.result_type(*operands))
    if f in (min, max) and not (weak(*args) and weak(*reversed(args))):
        raise Unknown("NumPy 1")
    if name == "searchsorted":
        compared(args[0]), compared(args[1])
        if not np.all(args[0][:-1] <= args[0][1:]):
            raise Stricter("unsorted")
    if name == "arange" and len(args) == 2 and (args[0] != 0 or type(args[0]) is not int):
        binary("add", args[0], 1)
        binary("sub", args[1], args[0])
    if name in ("abs", "absolute", "full") and f is not abs and type(operands[-1]) is int and len(args) < 3 and not options:
        fits(operands[-1], np.int64)
    result = f(*args, **options)
    if name in ("empty", "empty_like"):
        result.fill(Run.junk)
    elif name in ("abs", "absolute"):
        checked(result, lambda: abs(unbounded(args[0])))
    elif name in ("sum", "cumsum"):
        checked(np.cumsum(operands[0]), lambda: np.cumsum(unbounded(operands[0])))
    elif name == "mean":
        checked(result, lambda: Fraction(sum(unbounded(operands[0]))) / len(operands[0]))
    elif name == "diff":
        checked(result, lambda: np.diff(unbounded(args[0])))
    elif name in ("full", "full_like"):
        fits(args[1], result.dtype)
    elif name == "fill":
        fits(args[0], owner.dtype)
    elif name == "array" and len(args) == 1 and all(kind(item) != "f" for item in args[0]):
        fits(args[0], result.dtype if kind(result) in "iu" and int not in map(type, args[0]) else np.int64)
    elif name in ("astype", "array") or isinstance(f, type) and issubclass(f, np.number):
        fits(operands[0], result.dtype)
    elif f is float:
        fits(args[0], np.float64)
    return result


def negative(v):
    return checked(-v, lambda: -unbounded(v))


OPERATORS = {
    ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul", ast.Div: "truediv", ast.FloorDiv: "floordiv", ast.Mod: "mod",
    ast.Pow: "pow", ast.LShift: "lshift", ast.RShift: "rshift", ast.BitAnd: "and_", ast.BitOr: "or_",
    ast.Lt: "lt", ast.LtE: "le", ast.Gt: "gt", ast.GtE: "ge", ast.Eq: "eq", ast.NotEq: "ne",
}


def through(function, *args, keywords=()):
    return ast.Call(ast.Name("_" + function.__name__, ast.Load()), list(args), list(keywords))


def is_literal(node):
    return isinstance(node.operand if isinstance(node, ast.UnaryOp) else node, ast.Constant)


class Watch(ast.NodeTransformer):
    """Sends each operation through its check, and leaves the order of evaluation to CPython."""

    def visit_BinOp(self, node):
        self.generic_visit(node)
        if isinstance(node.left, ast.List):
            return node
        return through(binary, ast.Constant(OPERATORS[type(node.op)]), node.left, node.right)

    def visit_UnaryOp(self, node):
        self.generic_visit(node)
        return through(negative, node.operand) if isinstance(node.op, ast.USub) and not is_literal(node) else node

    def visit_Compare(self, node):
        self.generic_visit(node)
        if isinstance(node.ops[0], ast.Is):
            return node
        names = ast.Constant(tuple(OPERATORS[type(op)] for op in node.ops))
        later = [ast.Lambda(ast.arguments([], [], None, [], [], None, []), e) for e in node.comparators]
        return through(compare, names, node.left, *later)

    def visit_Call(self, node):
        self.generic_visit(node)
        return through(call, node.func, *node.args, keywords=node.keywords)

    def index(self, node):
        if isinstance(node, ast.Tuple):
            return ast.Tuple([self.index(e) for e in node.elts], ast.Load())
        if isinstance(node, ast.Slice):
            return ast.Slice(self.index(node.lower), self.index(node.upper))
        return node if node is None or is_literal(node) else through(natural, self.visit(node))

    def visit_Subscript(self, node, place=Place):
        items = self.visit(node.value)
        if isinstance(node.ctx, ast.Store):
            items = through(place, items)
        return ast.Subscript(items, self.index(node.slice), node.ctx)

    def visit_AugAssign(self, node):
        name, value = ast.Constant(OPERATORS[type(node.op)]), self.visit(node.value)
        if isinstance(node.target, ast.Name):
            return ast.Assign([node.target], through(update, name, ast.Name(node.target.id, ast.Load()), value))
        return ast.AugAssign(self.visit_Subscript(node.target, Updated), ast.Add(), ast.Tuple([name, value], ast.Load()))


def load(source, watched):
    tree = ast.parse(source)
    tree.body = [s for s in tree.body[:-1] if not getattr(s, "module", "").startswith("lgtm")]
    if watched:
        tree = ast.fix_missing_locations(Watch().visit(tree))
    names = {"_" + f.__name__: f for f in (binary, update, compare, natural, call, negative, Place, Updated)}
    exec(compile(tree, "random.py", "exec"), names)
    return names["main"]


def shown(v):
    if isinstance(v, (list, np.ndarray)):
        return "[" + " ".join(shown(item) for item in v) + "]"
    if isinstance(v, (float, np.floating)):
        return str(Fraction(float(v))) if np.isfinite(v) else str(float(v))
    return str(int(v))


def leaves(v):
    if isinstance(v, tuple):
        return [leaf for field in v for leaf in leaves(field)]
    if not isinstance(v, np.ndarray):
        return [{"Value": shown(v)}]
    return [{"Type": v.dtype.name, "Value": shown(v)}]


def argument(param, text):
    value = json.loads(text)
    if param["Axes"] == 0:
        return value
    return np.array([float(x) for x in value] if param["Item"].startswith("float") else value, getattr(np, param["Item"]))


def compile_for(main, *args):
    try:
        main.compile(tuple(main.typeof_pyval(arg) for arg in args))
    except Exception as e:
        raise Unknown("Numba does not compile it") from e


def outcome(main, program, given):
    Run.exact, Run.junk = program["Exact"], given["Junk"]
    *arrays, n, k = (argument(p, text) for p, text in zip(program["Params"], given["Args"]))
    record = arrays[-1] if program["Compiled"] else types.SimpleNamespace(data=arrays[-1], shape=(k, 2))
    try:
        if program["Compiled"]:
            compile_for(main, *arrays, n, k)
        result = main(*arrays[:-1], record, n, k)
    except Stricter as e:
        return {"End": "stricter", "Why": str(e)}
    except Unknown as e:
        return {"End": "unknown", "Why": str(e)}
    except Exception as e:
        return {"End": "fails", "Why": repr(e)}
    return {"End": "returns", "Leaves": leaves((*arrays, result))}


for line in sys.stdin:
    program = json.loads(line)
    main = load(program["Source"], watched=not program["Compiled"])
    outcomes = []
    for given in program["Inputs"] or []:
        never_compiles = program["Compiled"] and outcomes and outcomes[0]["End"] == "unknown"
        outcomes.append(outcomes[0] if never_compiles else outcome(main, program, given))
    print(json.dumps(outcomes), flush=True)
