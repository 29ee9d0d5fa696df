"""Turn the values of a case study into exact floats.

A value is a parameter of a spec that flows into no index, size, `//` or `%`, and is compared
with no other integer than a literal. All that is computed from a value is one too.
"""

import ast
import copy
from collections import defaultdict
from collections.abc import Iterator

from standalone import Standalone, is_call, is_spec

Variable = tuple[str, str]  # a function, and a name in it
RESULT = "return"
HINTS = ("invariant", "measure", "batch", "lemma", "induction")


def code(node: ast.AST) -> Iterator[ast.AST]:
    """The nodes of a definition, but for its hints."""
    if not is_call(node, *HINTS):
        yield node
        for child in ast.iter_child_nodes(node):
            yield from code(child)


def is_literal(e: ast.expr) -> bool:
    return isinstance(e.operand if isinstance(e, ast.UnaryOp) else e, ast.Constant)


def is_list(annotation: ast.expr | None) -> bool:
    return isinstance(annotation, ast.Subscript)


def operands(e: ast.AST) -> list[ast.expr]:
    """The parts of an expression whose type it takes."""
    match e:
        case ast.BinOp(left=ast.List(elts=items)):
            return items
        case ast.BinOp(op=ast.Add() | ast.Sub() | ast.Mult()):
            return [e.left, e.right]
        case ast.UnaryOp(op=ast.USub() | ast.UAdd()):
            return [e.operand]
        case ast.IfExp():
            return [e.body, e.orelse]
        case ast.Subscript(value=inner) | ast.Call(func=ast.Attribute(value=inner)):
            return [inner]
        case ast.GeneratorExp(elt=inner) | ast.ListComp(elt=inner):
            return [inner]
        case ast.Call(args=args) if is_call(e, "abs", "min", "max", "sum"):
            return args
    return []


def integers_in(node: ast.AST) -> list[ast.expr]:
    """The parts that only an integer can be."""
    match node:
        case ast.Subscript(slice=position) | ast.BinOp(left=ast.List(), right=position):
            return [position]
        case ast.BinOp(op=ast.FloorDiv() | ast.Mod()):
            return [node.left, node.right]
        case ast.AugAssign(op=ast.FloorDiv() | ast.Mod()):
            return [node.target, node.value]
        case ast.Call(args=args) if is_call(node, "range"):
            return args
    return []


def assignments(node: ast.AST) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Each target of a statement, with its value."""
    if isinstance(node, (ast.AugAssign, ast.AnnAssign)) and node.value:
        yield node.target, node.value
    elif isinstance(node, ast.Assign):
        for target in node.targets:
            if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
                yield from zip(target.elts, node.value.elts)
            else:
                yield target, node.value


class Values:
    """`origins` has, for each variable, the parameters of specs that it is computed from and that are values."""

    def __init__(self, tree: ast.Module) -> None:
        self.functions = {f.name: f for f in tree.body if isinstance(f, ast.FunctionDef)}
        self.nodes = [(f.name, node) for f in self.functions.values() for s in f.body for node in code(s)]
        self.flows = [flow for name, node in self.nodes for flow in self.flows_of(name, node)]
        parameters = {
            (f.name, p.arg) for f in self.functions.values() if is_spec(f) for p in f.args.args
            if p.annotation and "int" in ast.unparse(p.annotation)
        }
        values = set(parameters)
        while True:
            self.spread(values)
            misused = self.misused().union(*(self.origins[p] for p in parameters - values))
            if not misused:
                return
            values -= misused

    def sources(self, function: str, e: ast.AST) -> list[Variable]:
        if isinstance(e, ast.Name):
            return [(function, e.id)]
        if isinstance(e, ast.Call) and is_call(e, *self.functions):
            return [(ast.unparse(e.func), RESULT)]
        return [source for operand in operands(e) for source in self.sources(function, operand)]

    def flows_of(self, function: str, node: ast.AST) -> Iterator[tuple[Variable, Variable]]:
        """From where to where. The two names of one list have one type, so they flow both ways."""
        moves = [
            (value, self.sources(function, target)[0], self.is_list_from_call(value))
            for target, value in assignments(node)
        ]
        if isinstance(node, ast.Return) and node.value:
            moves.append((node.value, (function, RESULT), is_list(self.functions[function].returns)))
        elif isinstance(node, ast.Call) and is_call(node, *self.functions):
            callee = self.functions[ast.unparse(node.func)]
            moves += [(a, (callee.name, p.arg), is_list(p.annotation)) for a, p in zip(node.args, callee.args.args)]
        for value, target, shared in moves:
            for source in self.sources(function, value):
                yield source, target
                if shared:
                    yield target, source

    def is_list_from_call(self, e: ast.expr) -> bool:
        return isinstance(e, ast.Call) and (
            isinstance(e.func, ast.Attribute)
            or is_call(e, *self.functions) and is_list(self.functions[ast.unparse(e.func)].returns)
        )

    def spread(self, values: set[Variable]) -> None:
        self.origins: dict[Variable, set[Variable]] = defaultdict(set, {v: {v} for v in values})
        while growing := [(a, b) for a, b in self.flows if not self.origins[a] <= self.origins[b]]:
            for source, target in growing:
                self.origins[target] |= self.origins[source]

    def of(self, function: str, e: ast.AST) -> set[Variable]:
        return {origin for source in self.sources(function, e) for origin in self.origins[source]}

    def misused(self) -> set[Variable]:
        uses = [(function, e) for function, node in self.nodes for e in integers_in(node)]
        for function, node in self.nodes:
            if isinstance(node, ast.Compare):
                sides = [e for e in (node.left, *node.comparators) if not is_literal(e)]
                if not all(self.of(function, e) for e in sides):
                    uses += [(function, e) for e in sides]
        return {origin for function, e in uses for origin in self.of(function, e)}


def with_points(e: ast.expr) -> None:
    """Write the literals of a float expression as floats."""
    if isinstance(e, ast.Constant) and type(e.value) is int and float(e.value) == e.value:
        e.value = float(e.value)
    for operand in operands(e):
        with_points(operand)


def retype(annotation: ast.expr | None) -> None:
    for node in ast.walk(annotation) if annotation else ():
        if isinstance(node, ast.Name) and node.id == "int":
            node.id = "float"


def rewrite(values: Values, function: str, node: ast.AST) -> None:
    def as_float(e: ast.expr) -> None:
        if isinstance(e, ast.BinOp) and isinstance(e.left, ast.List):
            as_float(e.left.elts[0])
        elif is_literal(e):
            with_points(e)
        elif values.of(function, e):
            for operand in operands(e):
                if is_literal(operand) or values.of(function, operand):
                    as_float(operand)
        else:
            integer = copy.copy(e)
            e.__class__ = ast.Call
            vars(e).update(func=ast.Name("float"), args=[integer], keywords=[])

    for target, value in assignments(node):
        if values.of(function, target):
            as_float(value)
            retype(getattr(node, "annotation", None))
    if isinstance(node, ast.Return) and node.value and values.origins[function, RESULT]:
        as_float(node.value)
    elif isinstance(node, ast.Compare) and any(values.of(function, e) for e in (node.left, *node.comparators)):
        for side in node.left, *node.comparators:
            as_float(side)


def twin(study: Standalone) -> str | None:
    """The source of the twin, or None if the study has floats already, or no values."""
    tree = copy.deepcopy(study.tree)
    if any(isinstance(node, ast.Name) and node.id == "float" for node in ast.walk(tree)):
        return None
    values = Values(tree)
    if not any(values.origins[study.spec, p.arg] for p in values.functions[study.spec].args.args):
        return None
    for function, node in values.nodes:
        rewrite(values, function, node)
    for name, definition in values.functions.items():
        annotations = {p.arg: p.annotation for p in definition.args.args} | {RESULT: definition.returns}
        for variable, annotation in annotations.items():
            if values.origins[name, variable]:
                retype(annotation)
        if is_spec(definition):
            definition.decorator_list = [ast.parse('spec(floats="exact")', mode="eval").body]
    return ast.unparse(tree) + "\n"
