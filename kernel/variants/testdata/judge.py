"""Test a spec under CPython, with strict indices and a limit on steps. It shares no code with the verifier.

Lengths and cells are chosen when first read, and a false `requires` revises the latest
choice, so the formats' preconditions are met without a generator for each.
"""

import ast
import functools
import inspect
import itertools
import math
import random
import sys
import typing
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from standalone import SPECS, call, is_indexing, is_requires, is_spec

sys.path.insert(0, str(SPECS))
import lgtm.exact  # noqa: E402
import ndarrays  # noqa: E402

FLOATS = [0.0, -0.0, 1.0, -1.0, 0.1, 3.0, 1e16, -1e16, 1e308, -5e-324, math.inf, math.nan]
SCALARS: dict[object, Sequence[object]] = {
    int: [-1, 0, 0, 1, 1, 2, 2, 2, 3, 3, 4], float: FLOATS, bool: [False, True],
}
CELLS: dict[object, Sequence[object]] = {list[int]: range(-2, 6), list[float]: FLOATS}
FRACTIONS = [Fraction(text) for text in "0 0 1 -1 2 -2 3 1/2 -1/3".split()]
LENGTHS = [0, 1, 2, 3, 4, 5, 6, 8, 9, 12]
# Empty data meets a precondition most easily and shows least, so this share of the attempts rules it out.
FULL_SHARE = 0.5
FULL_INTS = [1, 2, 2, 3]
FULL_LENGTHS = [1, 2, 3, 4, 6, 8]
AXES = [0, 1, 2, 2, 3]
MAX_STEPS = 5_000
# A deep nest of loops ends, but late. So a run is dropped past MAX_READS, and a long one counts as several.
MAX_READS = 100_000
READS_PER_RUN = 2_000
MAX_REVISIONS = 100
MAX_DIVERGENCES = 20
OUTCOMES = ["unmet", "holds", "diverges", "fails"]

Spec = Callable[..., None]
Arguments = dict[str, object]


class Diverges(Exception):
    pass


class Choices:
    """A depth-first walk over the choices that a run makes, each in random order."""

    def __init__(self, rng: random.Random, lengths: list[int]) -> None:
        self.rng, self.lengths, self.at = rng, lengths, 0
        self.stack: list[list[Any]] = []

    def pick(self, options: Sequence[object]) -> Any:
        if self.at == len(self.stack):
            self.stack.append(self.rng.sample(options, len(options)))
        self.at += 1
        return self.stack[self.at - 1][-1]

    def revise(self) -> bool:
        self.at = 0
        while self.stack:
            self.stack[-1].pop()
            if self.stack[-1]:
                return True
            self.stack.pop()
        return False


class LazyList:
    def __init__(self, choices: Choices, options: Sequence[object]) -> None:
        self.choices, self.options, self.size = choices, options, -1
        self.cells: dict[int, object] = {}

    def __len__(self) -> int:
        if self.size < 0:
            self.size = self.choices.pick(self.choices.lengths)
        return self.size

    def __getitem__(self, i: int) -> object:
        if i < 0:  # a literal; `strict` has refused any other
            i += len(self)
        if i not in self.cells:
            if not 0 <= i < len(self):
                raise IndexError(i)
            self.cells[i] = self.choices.pick(self.options)
        return self.cells[i]

    def copy(self) -> list[object]:
        return [self[i] for i in range(len(self))]


class LazyArray(LazyList):
    """What a precondition sees of an array."""

    def __init__(self, choices: Choices, annotation: object, spec: Spec) -> None:
        self.dtype, self.ndim = ndarrays.layout(annotation)
        self.exact = is_exact(spec)
        options: Sequence[object] = [False, True]
        if "float" in self.dtype.__name__:
            options = FRACTIONS if self.exact else FLOATS
        elif "int" in self.dtype.__name__:
            options = ndarrays.integers(self.dtype, with_limits="ints" not in getattr(spec, "options"))
        super().__init__(choices, options)

    @functools.cached_property
    def shape(self) -> tuple[int, ...]:
        return (len(self),) if self.ndim == 1 else (self.choices.pick(AXES), self.choices.pick(AXES))

    def __len__(self) -> int:
        return super().__len__() if self.ndim == 1 else math.prod(self.shape)

    def __getitem__(self, i: Any) -> object:
        if not isinstance(i, tuple):
            return super().__getitem__(i)
        row, column = (range(size)[at] for at, size in zip(i, self.shape))
        return super().__getitem__(row * self.shape[1] + column)

    def copy(self) -> Any:
        return ndarrays.array(super().copy(), self.shape, self.dtype, self.exact)


steps = reads = 0


def tick() -> None:
    global steps
    steps += 1
    if steps > MAX_STEPS:
        raise Diverges


def strict(i: int) -> int:
    global reads
    reads += 1
    if reads > MAX_READS:
        raise lgtm.Unmet
    if i < 0:
        raise IndexError(i)
    return i


def strictly(index: Any) -> Any:
    """Only a literal counts from the end."""
    match index:
        case None | ast.UnaryOp(op=ast.USub(), operand=ast.Constant()):
            return index
        case ast.Tuple():
            return ast.Tuple([strictly(axis) for axis in index.elts], ast.Load())
        case ast.Slice():
            return ast.Slice(strictly(index.lower), strictly(index.upper))
    return call("_strict", index)


def instrument(node: ast.AST) -> None:
    if is_indexing(node):
        node.slice = strictly(node.slice)
    elif isinstance(node, ast.BinOp) and isinstance(node.left, ast.List):
        node.right = call("_strict", node.right)
    elif isinstance(node, ast.While):
        node.body.insert(0, ast.Expr(call("_tick")))


def settled(value: object) -> object:
    return value.copy() if isinstance(value, LazyList) else value


def settle_after_precondition(spec: ast.FunctionDef) -> None:
    """NumPy needs real arrays."""
    end = max((i + 1 for i, statement in enumerate(spec.body) if is_requires(statement)), default=0)
    spec.body[end:end] = ast.parse("\n".join(f"{p.arg} = _settled({p.arg})" for p in spec.args.args)).body


def load(source: str, name: str) -> Spec:
    tree = ast.parse(source)
    for node in list(ast.walk(tree)):
        instrument(node)
    for function in [node for node in tree.body if isinstance(node, ast.FunctionDef) and "numpy" in source]:
        if is_spec(function):
            settle_after_precondition(function)
        ndarrays.instrument(function)
    scope: dict[str, Any] = {"_strict": strict, "_tick": tick, "_settled": functools.partial(settled), **ndarrays.HELPERS}
    exec(compile(ast.fix_missing_locations(tree), name, "exec"), scope)
    lgtm.exact.TREES[name] = tree
    spec: Spec = scope[name]
    return spec


def run(spec: Spec, arguments: Arguments) -> str:
    global steps, reads
    steps = reads = 0
    try:
        spec(**arguments)
    except lgtm.Unmet:
        return "unmet"
    except Diverges:
        return "diverges"
    except (AssertionError, IndexError, ZeroDivisionError, NameError, TypeError, ValueError, OverflowError):
        return "fails"
    return "holds"


def kinds(spec: Spec) -> dict[str, object]:
    return {name: p.annotation for name, p in inspect.signature(spec).parameters.items()}


def is_exact(spec: Spec) -> bool:
    return "floats" in getattr(spec, "options")


def is_array(annotation: object) -> bool:
    return typing.get_origin(annotation) not in (None, list)


def replay(spec: Spec, values: dict[str, Any]) -> str:
    """Run a spec on JSON values, in which a float is a string and a matrix `t` is flat, with `t.rows` and `t.cols`."""
    def read(value: Any) -> object:
        if isinstance(value, list):
            return [read(item) for item in value]
        return (Fraction if is_exact(spec) else float)(value) if isinstance(value, str) else value

    def argument(name: str, annotation: object) -> object:
        items: Any = read(values[name])
        if not is_array(annotation):
            return items
        dtype, axes = ndarrays.layout(annotation)
        shape = (len(items),) if axes == 1 else (values[name + ".rows"], values[name + ".cols"])
        return ndarrays.array(items, shape, dtype, is_exact(spec))

    outcomes = []
    for ndarrays.leftover in ndarrays.LEFTOVERS:
        outcomes.append(run(spec, {name: argument(name, annotation) for name, annotation in kinds(spec).items()}))
    return max(outcomes, key=OUTCOMES.index)


def search(spec: Spec, runs: int) -> Iterator[tuple[str, Arguments]]:
    """The outcome and the input of each run that does not stop at a `requires`."""
    rng, parameters = random.Random(0), kinds(spec)
    floats: dict[object, Sequence[object]] = {float: FRACTIONS, list[float]: FRACTIONS} if is_exact(spec) else {}
    cells = CELLS | floats
    while runs > 0:
        full = rng.random() < FULL_SHARE
        options = SCALARS | floats | ({int: FULL_INTS} if full else {})
        scalars = {n: rng.choice(options[k]) for n, k in parameters.items() if k in SCALARS}
        choices = Choices(rng, FULL_LENGTHS if full else LENGTHS)
        for _ in range(MAX_REVISIONS):
            lists = {n: LazyList(choices, cells[k]) for n, k in parameters.items() if k in CELLS}
            lists |= {n: LazyArray(choices, k, spec) for n, k in parameters.items() if is_array(k)}
            outcome = run(spec, scalars | lists)
            runs -= 1 + reads // READS_PER_RUN
            if outcome != "unmet":
                yield outcome, scalars | {name: items.copy() for name, items in lists.items()}
            if outcome != "unmet" or not choices.revise():
                break


def test(spec: Spec, runs: int, given: Sequence[Arguments] = ()) -> tuple[str, str]:
    """The worst outcome, with its input. A finite failure is worse than divergence."""
    worst, divergences = ("unmet", ""), 0
    for outcome, arguments in itertools.chain(((run(spec, a), a) for a in given), search(spec, runs)):
        if OUTCOMES.index(outcome) > OUTCOMES.index(worst[0]):
            worst = outcome, repr(arguments)
        divergences += outcome == "diverges"
        if outcome == "fails" or divergences == MAX_DIVERGENCES:
            break
    return worst
