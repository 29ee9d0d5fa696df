"""The process in which lgtm.native runs C. It is a script, so that no file of the user hides a module.

It answers with an OverflowError if an argument does not fit, and a MemoryError if the run breaks a rule.
"""

import contextlib
import importlib
import os
import pickle
import sys
import warnings
from types import SimpleNamespace
from typing import Any

RUNTIME = """void *malloc(size_t); void free(void *); void __asan_poison_memory_region(void *, size_t);
    int __sanitizer_get_ownership(void *); size_t __sanitizer_get_allocated_size(void *);
    int lgtm_has_rounded(void);"""
FLOATS = ("float", "double")
UNTYPED = ("void", "uint8_t", "unsigned char", "signed char")  # may stand for items of any type


class Unit:
    """One C file, with its own types."""

    def __init__(self, binary: str, interface: SimpleNamespace) -> None:
        self.ffi = ffi = importlib.import_module("cffi").FFI()
        self.interface = interface
        ffi.cdef(RUNTIME)
        for declaration in interface.types:
            with contextlib.suppress(Exception):  # this matters only to a function that uses the type
                ffi.cdef(declaration)
        self.casts = []
        for name in sorted(interface.casts):
            with contextlib.suppress(Exception):
                if ffi.typeof(name).kind == "primitive" and ffi.typeof(name).cname not in UNTYPED:
                    self.casts.append(ffi.typeof(name))
        self.code, process = ffi.dlopen(binary, ffi.RTLD_LAZY), ffi.dlopen(None)
        self.malloc, self.free = process.malloc, process.free
        self.poison = getattr(process, "__asan_poison_memory_region")
        self.is_live = getattr(process, "__sanitizer_get_ownership")
        self.size = getattr(process, "__sanitizer_get_allocated_size")

    def function(self, name: str) -> Any:
        if not hasattr(self.code, self.interface.prefix + name):
            self.ffi.cdef(self.interface.functions[name])
        return getattr(self.code, self.interface.prefix + name)

    def item_type(self, declared: Any, numbers: list[Any]) -> Any:
        """Behind `void *` or bytes, it is the type to which the file casts pointers."""
        while declared.kind == "array":
            declared = declared.item
        if declared.cname not in UNTYPED or not numbers:
            return self.ffi.typeof("uint8_t") if declared.kind == "void" else declared
        floats = any(isinstance(number, float) for number in numbers)
        types = [t for t in self.casts if (t.cname in FLOATS) == floats]
        if len({self.ffi.sizeof(t) for t in types}) > 1:
            names = " or ".join(t.cname for t in types)
            raise TypeError(f"cannot tell whether a `{declared.cname} *` points to {names}")
        if types:
            return types[0]
        if floats or declared.kind == "void":
            return self.ffi.typeof("double" if floats else "int")
        return declared


class Call:
    """One call, and the memory of its arguments."""

    def __init__(self, unit: Unit) -> None:
        self.unit, self.ffi = unit, unit.ffi
        self.blocks: list[Any] = []
        self.lists: dict[int, Any] = {}  # pointers, by the identity of the list
        self.rounded = False

    def allocate(self, item: Any, count: int) -> Any:
        block = self.unit.malloc(count * self.ffi.sizeof(item))
        self.blocks.append(block)
        if count == 0:
            self.unit.poison(block, 1)
        return self.ffi.cast(self.ffi.getctype(item, "*"), block)

    def to_c(self, value: Any, ctype: Any) -> Any:
        if ctype.kind in ("primitive", "enum") and isinstance(value, (int, float)):
            if ctype.cname in FLOATS:
                self.rounded |= float(self.ffi.cast(ctype, value)) != value
            elif isinstance(value, int) and int(self.ffi.cast(ctype, value)) != value:
                raise OverflowError(f"{value} does not fit {ctype.cname}")
            return value
        if value is None and ctype.kind in ("pointer", "function"):
            return self.ffi.NULL
        struct = ctype.item if ctype.kind == "pointer" else ctype
        if isinstance(value, SimpleNamespace) and struct.kind == "struct":
            pointer, fields = self.allocate(struct, 1), dict(struct.fields)
            for name, field in vars(value).items():
                if name not in fields:
                    raise TypeError(f"{struct.cname} has no field `{name}`")
                setattr(pointer, name, self.to_c(field, fields[name].type))
            return pointer if ctype.kind == "pointer" else pointer[0]
        if isinstance(value, list) and ctype.kind == "array":
            return [self.to_c(item, ctype.item) for item in value]
        if isinstance(value, list) and ctype.kind == "pointer":
            return self.ffi.cast(ctype, self.array(value, ctype.item))
        raise TypeError(f"a `{ctype.cname}` cannot be given a {type(value).__name__}")

    def array(self, items: list[Any], item: Any) -> Any:
        if all(isinstance(v, (int, float)) for v in items):
            item = self.unit.item_type(item, items)
        if id(items) not in self.lists:
            self.lists[id(items)] = pointer = self.allocate(item, len(items))
            pointer[0:len(items)] = [self.to_c(v, item) for v in items]
        if items and self.ffi.sizeof(self.ffi.typeof(self.lists[id(items)]).item) != self.ffi.sizeof(item):
            raise TypeError("one list is passed at two types")
        return self.lists[id(items)]

    def from_c(self, value: Any) -> Any:
        if not isinstance(value, self.ffi.CData):
            return value
        ctype = self.ffi.typeof(value)
        if ctype.kind == "struct":
            record = SimpleNamespace()
            for name, _ in ctype.fields:
                with contextlib.suppress(MemoryError, ValueError):  # a field that has not been set
                    setattr(record, name, self.from_c(getattr(value, name)))
            return record
        if ctype.kind == "array":
            return [self.from_c(item) for item in value]
        if value == self.ffi.NULL:
            return None
        if value in self.blocks or not self.unit.is_live(value):
            raise MemoryError("the result points to memory that is not fresh")
        count = self.unit.size(value) // self.ffi.sizeof(ctype.item)
        items = [self.from_c(value[k]) for k in range(count)]
        return items[0] if ctype.item.kind == "struct" and count == 1 else items

    def run(self, name: str, arguments: list[Any], lists: list[list[Any]]) -> tuple[Any, Any, bool]:
        """The result, the lists afterwards, and whether anything was rounded."""
        function, has_rounded = self.unit.function(name), self.unit.code.lgtm_has_rounded
        ctype = self.ffi.typeof(function)
        if len(arguments) != len(ctype.args):
            raise TypeError(f"it takes {len(ctype.args)} arguments, not {len(arguments)}")
        passed = [self.to_c(value, parameter) for value, parameter in zip(arguments, ctype.args)]
        has_rounded()
        returned = function(*passed)
        rounded = bool(has_rounded()) or self.rounded
        if not all(map(self.unit.is_live, self.blocks)):
            raise MemoryError("an argument was freed")
        if ctype.result.kind == "pointer" and returned == self.ffi.NULL:
            raise MemoryError("the result is null")
        after = [list(self.lists[id(items)][0:len(items)]) if id(items) in self.lists else items
                 for items in lists]
        return self.from_c(returned), after, rounded

    def release(self) -> None:
        for block in self.blocks:
            if self.unit.is_live(block):
                self.unit.free(block)


def answer(units: list[Unit], name: str, arguments: list[Any], lists: list[list[Any]]) -> object:
    defining = [unit for unit in units if name in unit.interface.functions]
    if not defining:
        return AttributeError("the files of load_c define no such function")
    call = Call(next((unit for unit in defining if name not in unit.interface.static), defining[0]))
    try:
        return call.run(name, arguments, lists)
    except Exception as error:  # the parent does not import cffi, so it could not unpickle its errors
        return error if type(error).__module__ == "builtins" else TypeError(f"cffi says: {error}")
    finally:
        call.release()


def serve() -> None:
    warnings.simplefilter("ignore")
    requests, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    binary, interfaces = pickle.load(requests)
    units = [Unit(binary, interface) for interface in interfaces]
    reply = None
    with contextlib.suppress(EOFError):
        while True:
            pickle.dump(reply, replies)
            replies.flush()
            reply = answer(units, *pickle.load(requests))


if __name__ == "__main__":
    serve()
