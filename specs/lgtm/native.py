"""Compile the files of a `load_c`, and call their functions.

The code runs in a child process under gcc's sanitisers, so that a fault is an exception here. They also
know the size of the memory that a function returns.
"""

import importlib.util
import os
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from types import SimpleNamespace
from typing import Any

from lgtm import Fault, Rounded, Unmet

CHILD = os.path.join(os.path.dirname(os.path.abspath(__file__)), "native_child.py")
COMPILE = """-fPIC -g -O0 -w -ffp-contract=off -frounding-math -fgnu89-inline -fno-sanitize-recover=all
    -fsanitize=address,undefined,float-cast-overflow""".split()
LINK = "-shared -Wl,-Bsymbolic-functions,--allow-multiple-definition,-z,lazy -lm".split()
# Fresh memory holds a pattern, as zeros would hide that it is read.
SANITISER = "detect_leaks=0:redzone=256:malloc_fill_byte=65:max_malloc_fill_size=1048576"
ROUNDING = """#include <fenv.h>
int lgtm_has_rounded(void) { int raised = fetestexcept(FE_ALL_EXCEPT); feclearexcept(raised); return raised; }
"""
LINE_MARKER = re.compile(r'(?m)^# \d+ "(.*)"(.*)$')
TOKEN = re.compile(r"""(?m)^\s*#.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\w.]+|<<|>>|\S""")
DECORATIONS = {"__extension__", "__restrict", "__restrict__", "inline", "__inline", "__inline__", "_Noreturn"}
CAST = re.compile(r"\( ([\w ]+) \* (?:restrict )?\) (?![),]|\w+ \()")  # of anything but a call


def gcc(*arguments: str, source: str = "") -> str:
    done = subprocess.run(["gcc", "-std=gnu11", *arguments], input=source, capture_output=True,
                          encoding="utf-8", errors="surrogateescape")
    if done.returncode != 0:
        raise RuntimeError(f"gcc cannot compile the files of load_c:\n{done.stderr}")
    return done.stdout


def sanitiser_library() -> str:
    """Where it is, once all that a call needs is known to be installed."""
    if not shutil.which("gcc"):
        raise RuntimeError("calling C needs gcc, which is not on the PATH")
    if not importlib.util.find_spec("cffi"):
        raise RuntimeError(f"calling C needs cffi; install it with `{sys.executable} -m pip install cffi`")
    library = gcc("-print-file-name=libasan.so").strip()
    if not os.path.isabs(library):
        raise RuntimeError("calling C needs Linux, and a gcc that has libasan.so")
    return library


def own_tokens(preprocessed: str) -> Iterator[str]:
    """Those outside the system's headers, without what cffi cannot read and does not need."""
    parts = LINE_MARKER.split(preprocessed)
    system = {name for name, flags in zip(parts[1::3], parts[2::3]) if flags.startswith(" 1 3")}
    own = "".join(text for name, text in zip(parts[1::3], parts[3::3]) if name not in system)
    tokens = iter(TOKEN.findall(own))
    for token in tokens:
        if token in ("__attribute__", "__attribute"):
            depth = 0
            for inner in tokens:
                depth += (inner == "(") - (inner == ")")
                if depth == 0:
                    break
        elif token not in DECORATIONS and not token.lstrip().startswith("#"):
            yield token


def interface(preprocessed: str, prefix: str) -> SimpleNamespace:
    """The `types` and the `external` variables that a file declares, a pointer with the prefix for each of
    its `functions`, which of those are `static`, and the types to whose pointers it `casts`."""
    found = SimpleNamespace(types=[], external=[], functions={}, static=set(), casts=set(), prefix=prefix)
    tokens: list[str] = []
    depth = 0
    for token in own_tokens(preprocessed):
        tokens.append(token)
        depth += (token == "{") - (token == "}")
        if depth > 0 or token not in (";", "}"):
            continue
        text = re.sub(r"(?<!signed )\bchar\b", "signed char", " ".join(tokens))  # a number, to cffi
        head, _, body = text.partition("{")
        head = re.sub(r"\( (\w+) \) \(", r"\1 (", head)  # a name in parentheses
        name = re.search(r"(\w+) \( (?!\*)", head)
        if token == ";":
            if re.match(r"(typedef|struct|union|enum) ", text):
                found.types.append(text)
            elif text.startswith("extern ") and "(" not in text:
                found.external += re.findall(r"(\w+) [;,[]", text)
        elif head and not head.endswith(") ") or "=" in head:
            continue
        elif name:
            result = re.sub(r"\b(static|extern) ", "", head[:name.start()])
            parameters = re.sub(r"(?<=\w) \[[^]]*\]", "[]", head[name.end(1):])
            found.functions[name[1]] = f"extern {result}(*{prefix}{name[1]}){parameters};"
            if "static" in head[:name.start()].split():
                found.static.add(name[1])
            found.casts.update(CAST.findall(body))
        tokens = []
    return found


def is_number(value: object) -> bool:
    return isinstance(value, (int, float, Fraction))


class Transfer:
    """Arguments on their way to the child as plain data, and what comes back."""

    def __init__(self, exact: bool) -> None:
        self.exact = exact
        self.lists: dict[int, tuple[Any, list[Any]]] = {}  # of numbers, each with what is sent for it

    def send(self, value: Any) -> Any:
        if isinstance(value, Fraction):
            if self.exact and (abs(value) > sys.float_info.max or float(value) != value):
                raise Rounded(f"{value} is not a double")
            return float(value)
        if isinstance(value, SimpleNamespace):
            return SimpleNamespace(**{name: self.send(field) for name, field in vars(value).items()})
        if hasattr(value, "ndim") and value.ndim == 0:
            return self.send(value.item())
        if not isinstance(value, (list, tuple)) and not hasattr(value, "ndim"):
            return value
        items = [self.send(item) for item in getattr(value, "flat", value)]
        if isinstance(value, tuple) or not all(map(is_number, items)):
            return items
        return self.lists.setdefault(id(value), (value, items))[1]

    def receive(self, value: Any) -> Any:
        if isinstance(value, SimpleNamespace):
            return SimpleNamespace(**{name: self.receive(field) for name, field in vars(value).items()})
        if isinstance(value, list):
            return [self.receive(item) for item in value]
        return Fraction(value) if self.exact and isinstance(value, float) else value

    def store(self, after: list[list[Any]]) -> None:
        for (original, sent), items in zip(self.lists.values(), after):
            for k, (old, new) in enumerate(zip(sent, items)):
                if repr(old) != repr(new):  # which tells the two zeros apart
                    getattr(original, "flat", original)[k] = self.receive(new)


class Program:
    """Some C files, compiled, and the child that runs them."""

    def __init__(self, folder: str, paths: Sequence[str], include: Sequence[str], define: Mapping[str, str]):
        self.environment = {**os.environ, "LD_PRELOAD": sanitiser_library(), "ASAN_OPTIONS": SANITISER}
        self.scratch = tempfile.mkdtemp(prefix="lgtm-")
        weakref.finalize(self, shutil.rmtree, self.scratch, ignore_errors=True)
        self.binary, self.log = os.path.join(self.scratch, "code.so"), os.path.join(self.scratch, "log")
        self.child: Any = None
        self.lock = threading.Lock()

        def located(names: Sequence[str]) -> list[str]:
            return list(dict.fromkeys(os.path.abspath(os.path.join(folder, name)) for name in names))

        flags = [f"-I{path}" for path in located(include)] + [f"-D{k}={v}" for k, v in define.items()]
        self.interfaces: list[SimpleNamespace] = []
        objects = [self.compile(path, flags) for path in located(paths)]
        gcc(*COMPILE, *objects, "-x", "c", "-", *LINK, "-o", self.binary, source=ROUNDING)

    def compile(self, path: str, flags: list[str]) -> str:
        """Adds a pointer to each function, through which a static one can be called too."""
        prefix = f"lgtm_{len(self.interfaces)}_"
        text = gcc("-E", *flags, "-x", "c", path)
        self.interfaces.append(interface(text, prefix))
        text += "".join(f"void *{prefix}{name} = {name};\n" for name in self.interfaces[-1].functions)
        # A variable that no file defines must not keep the functions that do without it from loading.
        text += "".join(f"#pragma weak {name}\n" for name in self.interfaces[-1].external)
        compiled = os.path.join(self.scratch, prefix + ".o")
        gcc(*COMPILE, "-c", "-x", "cpp-output", "-", "-o", compiled, source=text)
        return compiled

    def start(self) -> None:
        with open(self.log, "wb") as log:
            self.child = subprocess.Popen([sys.executable, "-B", CHILD], env=self.environment,
                                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log)
        self.stop = weakref.finalize(self, end, self.child)
        self.ask((self.binary, self.interfaces))

    def ask(self, request: object) -> Any:
        try:
            self.child.stdin.write(pickle.dumps(request))
            self.child.stdin.flush()
            return pickle.load(self.child.stdout)
        except BaseException as error:  # after an interrupt too, the child's answer would come out of turn
            self.stop()
            self.child = None
            if not isinstance(error, (EOFError, BrokenPipeError)):
                raise
        with open(self.log, errors="replace") as log:
            report = log.read().partition("Shadow bytes")[0].strip()
        raise Fault(report or "the run ended its process")

    def call(self, name: str, arguments: tuple[object, ...], exact: bool) -> Any:
        transfer = Transfer(exact)
        sent = [transfer.send(argument) for argument in arguments]
        with self.lock:
            if self.child is None:
                self.start()
            answer = self.ask((name, sent, [items for _, items in transfer.lists.values()]))
        if isinstance(answer, Exception):
            kinds: dict[type, type] = {OverflowError: Unmet, MemoryError: Fault}
            raise kinds.get(type(answer), type(answer))(f"{name}: {answer}")
        result, lists, rounded = answer
        if exact and rounded:
            raise Rounded(f"{name} rounds on these arguments, but the spec has exact floats")
        transfer.store(lists)
        return transfer.receive(result)


def end(child: "subprocess.Popen[bytes]") -> None:
    child.kill()
    child.communicate()
