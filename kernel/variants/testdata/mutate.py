"""Make one small change to a case study."""

import ast
import copy
import random
from collections.abc import Iterator
from typing import Any

from standalone import Standalone, defined_name, definitions_of, is_call, is_indexing, is_requires

OPERATORS: dict[type, list[type]] = {
    ast.Add: [ast.Sub, ast.Mult], ast.Sub: [ast.Add], ast.Mult: [ast.Add], ast.Div: [ast.Mult],
    ast.FloorDiv: [ast.Mod], ast.Mod: [ast.FloorDiv], ast.And: [ast.Or], ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt], ast.LtE: [ast.Lt, ast.Eq], ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.Eq], ast.Eq: [ast.NotEq, ast.LtE, ast.GtE], ast.NotEq: [ast.Eq, ast.Lt],
    ast.Pow: [ast.Mult], ast.LShift: [ast.RShift], ast.RShift: [ast.LShift], ast.BitAnd: [ast.Mod],
}
FUNCTIONS = {"min": "max", "max": "min", "all": "any", "any": "all"}
ATTRIBUTES = {
    "min": "max", "max": "min", "zeros": "empty", "ones": "zeros",
    "int64": "int32", "int32": "int8", "int16": "int8", "uint32": "uint8", "uint16": "uint8", "uint8": "int8",
}
IMPORTED_SHARE = 0.25  # of the mutants change a format or a lemma, and not the file itself

Change = tuple[str, ast.AST]  # its kind, and what replaces the node


def altered(node: ast.AST, **fields: Any) -> ast.AST:
    node = copy.copy(node)
    vars(node).update(fields)
    return node


def replaced(items: list[Any], i: int, *new: object) -> list[Any]:
    return items[:i] + list(new) + items[i + 1:]


def off_by_one(e: ast.expr) -> list[ast.expr]:
    return [ast.BinOp(e, op, ast.Constant(1)) for op in (ast.Add(), ast.Sub())]


def shifted(index: ast.expr) -> list[ast.AST]:
    """An index with one axis, or one end of a slice, off by one."""
    if isinstance(index, ast.Tuple):
        return [altered(index, elts=replaced(index.elts, i, e)) for i, old in enumerate(index.elts) for e in shifted(old)]
    if isinstance(index, ast.Slice):
        ends = {"lower": index.lower, "upper": index.upper}
        return [altered(index, **{end: e}) for end, old in ends.items() if old for e in off_by_one(old)]
    return [*off_by_one(index)]


def operator_changes(node: ast.AST) -> Iterator[ast.AST]:
    if isinstance(node, ast.BinOp) and isinstance(node.left, ast.List):
        return
    if isinstance(node, (ast.BinOp, ast.BoolOp, ast.AugAssign)):
        yield from (altered(node, op=op()) for op in OPERATORS[type(node.op)])
    if isinstance(node, ast.AugAssign):
        yield ast.Assign([node.target], node.value, lineno=node.lineno)
    elif isinstance(node, ast.Compare):
        for i, old in enumerate(node.ops):
            yield from (altered(node, ops=replaced(node.ops, i, op())) for op in OPERATORS[type(old)])
    elif isinstance(node, ast.Name) and node.id in FUNCTIONS:
        yield altered(node, id=FUNCTIONS[node.id])
    elif isinstance(node, ast.Attribute) and node.attr in ATTRIBUTES:
        yield altered(node, attr=ATTRIBUTES[node.attr])
    elif isinstance(node, (ast.Break, ast.Continue)):
        yield ast.Continue() if isinstance(node, ast.Break) else ast.Break()


def changes(node: ast.AST, positions: list[str]) -> Iterator[Change]:
    """`positions` are the variables that the function indexes with."""
    yield from (("operator", new) for new in operator_changes(node))
    if isinstance(node, ast.Call) and is_call(node, "range"):
        for i, bound in enumerate(node.args[:2]):
            yield from (("bound", altered(node, args=replaced(node.args, i, e))) for e in off_by_one(bound))
        if len(node.args) == 1:
            yield "bound", altered(node, args=[ast.Constant(1), *node.args])
    elif isinstance(node, ast.BinOp) and isinstance(node.left, ast.List):
        yield from (("bound", altered(node, right=e)) for e in off_by_one(node.right))
    elif is_indexing(node):
        yield from (("index", altered(node, slice=e)) for e in shifted(node.slice))
        if isinstance(node.slice, ast.Name) and node.slice.id in positions[1:]:
            yield "index", altered(node, slice=ast.Name(positions[positions.index(node.slice.id) - 1]))
    elif isinstance(node, ast.Constant) and type(node.value) in (int, float):
        yield from (("constant", ast.Constant(ast.literal_eval(node) + d)) for d in (1, -1))
    elif isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And):
        for i in range(len(node.values)):
            yield "dropped", altered(node, values=replaced(node.values, i))
    elif is_requires(node):
        yield "dropped", ast.parse("requires(True)").body[0]
    elif isinstance(node, ast.AugAssign):
        yield "dropped", ast.Pass()


def sites(definition: ast.stmt) -> Iterator[tuple[ast.AST, Change]]:
    nodes = list(ast.walk(definition))
    indices = [n.slice for n in nodes if is_indexing(n)]
    positions = list(dict.fromkeys(n.id for n in indices if isinstance(n, ast.Name)))
    for node in nodes:
        yield from ((node, change) for change in changes(node, positions))


def mutants(study: Standalone, count: int, rng: random.Random) -> Iterator[tuple[str, str, str]]:
    """The kind, a description and the source of up to `count` different mutants."""
    own: list[tuple[str, ast.AST, Change]] = []
    imported: list[tuple[str, ast.AST, Change]] = []
    for definition in definitions_of(study.tree):
        name = defined_name(definition)
        (own if name in study.own else imported).extend((name, *site) for site in sites(definition))
    rng.shuffle(own)
    rng.shuffle(imported)
    seen = {ast.unparse(study.tree)}
    while len(seen) <= count and (own or imported):
        pool = imported if not own or imported and rng.random() < IMPORTED_SHARE else own
        name, node, (kind, new) = pool.pop()
        source = ast.unparse(copy.deepcopy(study.tree, {id(node): new}))
        if source not in seen:
            seen.add(source)
            yield kind, f"in {name}, `{ast.unparse(node)}` becomes `{ast.unparse(new)}`", source + "\n"
