"""A case study as one module, with the formats and lemmas that it imports copied in."""

import ast
from pathlib import Path
from typing import TypeGuard

ROOT = Path(__file__).resolve().parents[3]
SPECS = ROOT / "specs"
LIBRARIES = ("numpy", "numpy.typing", "numba", "typing", "lgtm.arrays")  # which stay imports


def is_spec(node: ast.AST) -> bool:
    return isinstance(node, ast.FunctionDef) and any(
        ast.unparse(d) == "spec" or is_call(d, "spec") for d in node.decorator_list
    )


def is_call(node: ast.AST, *names: str) -> bool:
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in names


def call(name: str, *args: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(name, ast.Load()), list(args), [])


def is_requires(node: ast.AST) -> bool:
    return isinstance(node, ast.Expr) and is_call(node.value, "requires")


def defined_name(node: ast.stmt) -> str:
    """The name that a statement at top level binds, or the empty string."""
    if isinstance(node, (ast.FunctionDef, ast.ClassDef)):
        return node.name
    return ast.unparse(node.targets[0]) if isinstance(node, ast.Assign) else ""


def definitions_of(tree: ast.Module) -> list[ast.stmt]:
    return [node for node in tree.body if defined_name(node)]


def is_indexing(node: ast.AST) -> TypeGuard[ast.Subscript]:
    return isinstance(node, ast.Subscript) and ast.unparse(node.value) not in ("list", "NDArray", "Matrix")


def local_names(node: ast.AST) -> list[str]:
    """The parameters and variables of a function, in a fixed order."""
    names = [n.arg for n in ast.walk(node) if isinstance(n, ast.arg)]
    names += [n.id for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    return list(dict.fromkeys(names))


def free_names(node: ast.AST) -> list[str]:
    bound = local_names(node)
    return [n.id for n in ast.walk(node) if isinstance(n, ast.Name) and n.id not in bound]


class Standalone:
    """`tree` is the module, `own` names what the file itself defines, and `spec` is its last spec."""

    def __init__(self, path: Path) -> None:
        self.vocabulary: set[str] = set()
        self.imports: set[str] = set()
        self.definitions: dict[str, tuple[Path, ast.stmt]] = {}
        self.take(path, [])
        self.own = [name for name, (origin, _) in self.definitions.items() if origin == path]
        self.spec = [name for name in self.own if is_spec(self.definitions[name][1])][-1]
        self.imports.add("from lgtm import " + ", ".join(sorted(self.vocabulary)))
        imports = ast.parse("\n".join(sorted(self.imports))).body
        self.tree = ast.Module(imports + [node for _, node in self.definitions.values()], [])

    def take(self, path: Path, wanted: list[str]) -> None:
        """Copy the wanted definitions of a file and its specs, each after what it mentions."""
        body = ast.parse(path.read_bytes()).body
        here = {defined_name(node): node for node in body}
        imported = {
            alias.name: node.module or ""
            for node in body if isinstance(node, ast.ImportFrom) for alias in node.names
        }
        self.imports |= {ast.unparse(node) for node in body if isinstance(node, ast.Import)}

        def need(name: str) -> None:
            if name in here and name in self.definitions:
                assert self.definitions[name][0] == path, f"two files define {name}"
            elif name in here:
                for mentioned in free_names(here[name]):
                    need(mentioned)
                self.definitions[name] = path, here[name]
            elif imported.get(name) == "lgtm":
                self.vocabulary.add(name)
            elif imported.get(name) in LIBRARIES:
                self.imports.add(f"from {imported[name]} import {name}")
            elif name in imported:
                folder = SPECS if imported[name].startswith("lgtm.") else path.parent
                self.take(folder / (imported[name].replace(".", "/") + ".py"), [name])

        for name in wanted + [defined_name(node) for node in body if is_spec(node)]:
            need(name)
