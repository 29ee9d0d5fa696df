"""Rewrite a case study so that it means the same and looks different."""

import ast
import builtins
import copy
import keyword
import random

import judge
from standalone import Standalone, call, defined_name, definitions_of, is_call, is_requires, is_spec, local_names

MIRRORED = {ast.Lt: ast.Gt, ast.LtE: ast.GtE, ast.Gt: ast.Lt, ast.GtE: ast.LtE}
ORDER_RUNS = 1_500


def cannot_fail(node: ast.AST) -> bool:
    return not any(
        isinstance(n, (ast.Subscript, ast.Div, ast.FloorDiv, ast.Mod, ast.Call)) and not is_call(n, "len")
        for n in ast.walk(node)
    )


def commute(node: ast.AST) -> None:
    if isinstance(node, ast.BinOp) and isinstance(node.op, (ast.Add, ast.Mult)):
        if not isinstance(node.left, ast.List):
            node.left, node.right = node.right, node.left
    elif isinstance(node, ast.Compare):
        node.left, *node.comparators = reversed([node.left, *node.comparators])
        node.ops = [MIRRORED.get(type(op), type(op))() for op in reversed(node.ops)]
    elif isinstance(node, ast.BoolOp) and cannot_fail(node):
        node.values.reverse()
    elif isinstance(node, ast.Call) and is_call(node, "min", "max", "same", "fma"):
        node.args[:2] = node.args[1], node.args[0]
    elif isinstance(node, ast.GeneratorExp) and isinstance(node.elt, ast.Tuple):
        node.elt.elts.reverse()


def has_free_order(function: ast.FunctionDef, tree: ast.Module) -> bool:
    """Whether it has no default, no signature for Numba, and no call with a keyword."""
    return not (
        function.args.defaults
        or any(isinstance(d, ast.Call) and d.args for d in function.decorator_list)
        or any(isinstance(n, ast.Call) and is_call(n, function.name) and n.keywords for n in ast.walk(tree))
    )


def reorder_parameters(tree: ast.Module, rng: random.Random) -> None:
    for function in tree.body:
        if isinstance(function, ast.FunctionDef) and has_free_order(function, tree):
            order = rng.sample(range(len(function.args.args)), len(function.args.args))
            function.args.args = [function.args.args[i] for i in order]
            for node in ast.walk(tree):
                if isinstance(node, ast.Call) and is_call(node, function.name):
                    node.args = [node.args[i] for i in order]


def reorder_components(spec: ast.FunctionDef, rng: random.Random) -> None:
    """A copy stays just before the run that takes it, and a run stays after those whose outputs it reads."""
    places = [
        i for i, s in enumerate(spec.body)
        if isinstance(s, (ast.Assign, ast.Expr)) and isinstance(s.value, (ast.Call, ast.ListComp))
        and not is_call(s.value, "requires", "ensures", "invariant")
    ]
    groups: list[list[ast.stmt]] = [[]]
    for i in places:
        groups[-1].append(spec.body[i])
        if not ast.unparse(spec.body[i]).endswith(".copy()"):
            groups.append([])
    order = rng.sample(groups, len(groups))
    placed: list[ast.stmt] = []
    while order:
        awaited = {
            name: group for group in order for s in group if isinstance(s, ast.Assign) for name in local_names(s.targets[0])
        }
        ready = next(group for group in order if all(
            awaited.get(n.id, group) is group for s in group for n in ast.walk(s) if isinstance(n, ast.Name)
        ))
        order.remove(ready)
        placed += ready
    for i, statement in zip(places, placed):
        spec.body[i] = statement


def reorder_requires(tree: ast.Module, spec: ast.FunctionDef, rng: random.Random) -> None:
    """Shuffle the conjuncts of the precondition, unless a predicate then fails for want of another."""
    original = spec.body
    conjuncts: list[ast.expr] = []
    for statement in filter(is_requires, original):
        formula = statement.value.args[0]  # type: ignore[attr-defined]
        split = isinstance(formula, ast.BoolOp) and isinstance(formula.op, ast.And)
        conjuncts += formula.values if split else [formula]
    indexing = [c for c in conjuncts if any(isinstance(n, ast.Subscript) for n in ast.walk(c))]
    for _ in range(3 if conjuncts else 0):
        others = [c for c in rng.sample(conjuncts, len(conjuncts)) if c not in indexing]
        spec.body = [ast.Expr(call("requires", c)) for c in others + indexing]
        outcome, _ = judge.test(judge.load(ast.unparse(tree), spec.name), ORDER_RUNS)
        if outcome != "fails":
            spec.body += [s for s in original if not is_requires(s)]
            return
    spec.body = original


def rename(tree: ast.Module, rng: random.Random) -> dict[str, str]:
    """Change every name, differently in each function, and give the new names of the definitions."""
    taken = {n.id for n in ast.walk(tree) if isinstance(n, ast.Name)} | {*dir(builtins), *keyword.kwlist}

    def fresh() -> str:
        name = "".join(rng.choice("bdfgklmnprstvz") + rng.choice("aeiou") for _ in range(rng.randint(1, 3)))
        if name in taken:
            return fresh()
        taken.add(name)
        return name

    definitions = {defined_name(node): fresh() for node in definitions_of(tree)}
    scopes = {
        defined_name(d): definitions | {name: fresh() for name in (local_names(d) if isinstance(d, ast.FunctionDef) else [])}
        for d in definitions_of(tree)
    }

    def apply(node: ast.AST, names: dict[str, str]) -> None:
        if isinstance(node, ast.Call) and is_call(node, "invariant") and isinstance(node.args[2], ast.Lambda):
            program = scopes[ast.unparse(node.args[0])]  # whose variables the lambda's parameters are
            apply(node.args[0], names)
            apply(node.args[2], names | {p.arg: program[p.arg] for p in node.args[2].args.args})
            return
        if isinstance(node, ast.Call) and is_call(node, *scopes):
            for named in node.keywords:
                named.arg = scopes[ast.unparse(node.func)][named.arg or ""]
        elif isinstance(node, ast.keyword) and node.arg == "locals" and isinstance(node.value, ast.Dict):
            node.value.keys = [ast.Constant(names[ast.literal_eval(key)]) for key in node.value.keys if key]
        elif isinstance(node, ast.Name):
            node.id = names.get(node.id, node.id)
        elif isinstance(node, ast.arg):
            node.arg = names[node.arg]
        elif isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            node.name = definitions[node.name]
        for child in ast.iter_child_nodes(node):
            apply(child, names)

    for definition in definitions_of(tree):
        apply(definition, scopes[defined_name(definition)])
    return definitions


def disguise(study: Standalone, rng: random.Random) -> tuple[str, dict[str, str]]:
    tree = copy.deepcopy(study.tree)
    for node in list(ast.walk(tree)):
        if rng.random() < 0.6:
            commute(node)
    reorder_parameters(tree, rng)
    for definition in tree.body:
        if isinstance(definition, ast.FunctionDef) and is_spec(definition):
            reorder_components(definition, rng)
            reorder_requires(tree, definition, rng)
    names = rename(tree, rng)
    definitions = definitions_of(tree)
    shuffled = rng.sample(definitions, len(definitions))
    # A function's annotations and defaults are evaluated where it stands.
    tree.body[-len(shuffled):] = sorted(shuffled, key=lambda node: isinstance(node, ast.FunctionDef))
    return ast.unparse(tree) + "\n", names
