"""Test a spec under CPython, with strict indices and a limit on steps. It shares no code with the verifier.

Lengths and cells are chosen when first read, and a false `requires` revises the latest
choice, so the formats' preconditions are met without a generator for each.
"""

import ast
import inspect
import itertools
import math
import random
import sys
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from standalone import SPECS

sys.path.insert(0, str(SPECS))
import lgtm.exact  # noqa: E402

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
        if i not in self.cells:
            if not 0 <= i < len(self):
                raise IndexError(i)
            self.cells[i] = self.choices.pick(self.options)
        return self.cells[i]

    def copy(self) -> list[object]:
        return [self[i] for i in range(len(self))]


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


def call(name: str, *args: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(name, ast.Load()), list(args), [])


def instrument(node: ast.AST) -> None:
    if isinstance(node, ast.Subscript) and ast.unparse(node.value) != "list":
        node.slice = call("_strict", node.slice)
    elif isinstance(node, ast.BinOp) and isinstance(node.left, ast.List):
        node.right = call("_strict", node.right)
    elif isinstance(node, ast.While):
        node.body.insert(0, ast.Expr(call("_tick")))


def load(source: str, name: str) -> Spec:
    tree = ast.parse(source)
    for node in list(ast.walk(tree)):
        instrument(node)
    scope: dict[str, Any] = {"_strict": strict, "_tick": tick}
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
    except (AssertionError, IndexError, ZeroDivisionError, NameError, TypeError):
        return "fails"
    return "holds"


def kinds(spec: Spec) -> dict[str, object]:
    return {name: p.annotation for name, p in inspect.signature(spec).parameters.items()}


def is_exact(spec: Spec) -> bool:
    return bool(getattr(spec, "options"))


def replay(spec: Spec, values: list[Any]) -> str:
    """Run a spec on JSON values, in which a float is a string."""
    def read(value: Any) -> object:
        if isinstance(value, list):
            return [read(item) for item in value]
        return (Fraction if is_exact(spec) else float)(value) if isinstance(value, str) else value

    return run(spec, dict(zip(kinds(spec), map(read, values), strict=True)))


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
