"""Run programs under CPython, with the language's stricter indices and lengths.

Reads a JSON list of {"source": text, "calls": [{"name": function, "args": [...]}]} and
prints, for each, the list of what its calls gave. A float is a string. With "exact", it is read as a fraction.
"""

import ast
import json
import sys
import traceback
from fractions import Fraction
from typing import Any

import lgtm
import lgtm.exact

FILE = "<program>"
FAILURES = (IndexError, ZeroDivisionError, AssertionError, ValueError, NameError, OverflowError)


def strict_index(i: int) -> int:
    if i < 0:
        raise IndexError(i)
    return i


def strict_length(n: int) -> int:
    if n < 0:
        raise ValueError(n)
    return n


def through(name: str, argument: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(name, ast.Load()), [argument], [])


class Strict(ast.NodeTransformer):
    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.body = [self.visit(statement) for statement in node.body]
        return node

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        self.generic_visit(node)
        from_end = isinstance(node.slice, ast.UnaryOp) and isinstance(node.slice.operand, ast.Constant)
        if not from_end:
            node.slice = through("strict_index", node.slice)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.left, ast.List):
            node.right = through("strict_length", node.right)
        return node


def decode(value: Any, number: type) -> Any:
    if isinstance(value, list):
        return [decode(item, number) for item in value]
    return number(value) if isinstance(value, str) else value


def show(value: Any) -> str:
    return "[" + ", ".join(map(show, value)) + "]" if isinstance(value, list) else str(value)


def run(function: Any, args: list[Any]) -> str:
    try:
        return f"{show(function(*args))} with {show(args)}"
    except lgtm.Unmet:
        return "Unmet"
    except FAILURES as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == FILE]
        kind = next(kind for kind in FAILURES if isinstance(error, kind))
        return f"{kind.__name__} on line {frames[-1].lineno}"


def main() -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    outcomes: list[list[str]] = []
    for program in json.load(sys.stdin):
        tree = ast.fix_missing_locations(Strict().visit(ast.parse(program["source"])))
        names: dict[str, Any] = {"strict_index": strict_index, "strict_length": strict_length}
        exec(compile(tree, FILE, "exec"), names)
        lgtm.exact.TREES[FILE] = tree
        outcomes.append([])
        for call in program["calls"]:
            function = names[call["name"]]
            if program["exact"] and not hasattr(function, "is_spec"):
                function = lgtm.exact.exactly(function)
            outcomes[-1].append(run(function, decode(call["args"], Fraction if program["exact"] else float)))
    json.dump(outcomes, sys.stdout)


if __name__ == "__main__":
    main()
