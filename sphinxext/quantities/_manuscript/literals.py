"""The values that a Python file gives its names, as far as they can be told without running it."""

import ast
from collections.abc import Iterator
from typing import Any

_LONGEST = 1_000_000


class Literals:
    def __init__(self, module: ast.Module) -> None:
        self.values: dict[str, Any] = {}
        self.computed: set[str] = set()  #: of these, ``values`` has the literal part or nothing
        self.has_hidden_names = False  #: ``import *`` or ``exec`` may set any name
        for statement in module.body:
            self._read(statement)

    def _read(self, statement: ast.stmt) -> None:
        match statement:
            case ast.Assign(targets=targets, value=value) if all(isinstance(target, ast.Name) for target in targets):
                for target in targets:
                    self._assign(ast.unparse(target), value)
            case ast.AnnAssign(target=ast.Name(name), value=ast.expr() as value):
                self._assign(name, value)
            case ast.AugAssign(ast.Name(name), ast.Add(), value) | ast.Expr(
                ast.Call(ast.Attribute(ast.Name(name), "extend"), [value])
            ):
                self._assign(name, ast.BinOp(ast.Name(name), ast.Add(), value))
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), "append"), [value])):
                self._assign(name, ast.BinOp(ast.Name(name), ast.Add(), ast.List([value])))
            case ast.FunctionDef() | ast.ClassDef() | ast.AnnAssign():
                pass
            case _:
                changed = set(_changed_names(statement))
                self.computed |= changed
                self.has_hidden_names |= "*" in changed

    def _assign(self, name: str, node: ast.expr) -> None:
        value, is_whole = self._value(node)
        if is_whole or value:
            self.values[name] = value
        else:
            self.values.pop(name, None)
        (self.computed.discard if is_whole else self.computed.add)(name)

    def _value(self, node: ast.expr) -> tuple[Any, bool]:
        """A value, and whether that is all of it. Only a list is ever read in part."""
        match node:
            case ast.Name(name):
                return self.values.get(name), name in self.values and name not in self.computed
            case ast.List(items):
                read = [self._value(item) for item in items]
                return [value for value, is_whole in read if is_whole], all(is_whole for _, is_whole in read)
            case ast.BinOp(left, ast.Add(), right):
                (first, first_is_whole), (second, second_is_whole) = self._value(left), self._value(right)
                is_whole = first_is_whole and second_is_whole
                if is_whole and isinstance(first, str) and isinstance(second, str):
                    return (first + second, True) if len(first) + len(second) < _LONGEST else (None, False)
                lists = [
                    part for part in (first, second) if isinstance(part, list | tuple) and len(part) < _LONGEST // 100
                ]
                return [item for part in lists for item in part], is_whole and len(lists) == 2
        try:
            return ast.literal_eval(node), True
        except (ValueError, TypeError):
            return None, False


def _changed_names(statement: ast.stmt) -> Iterator[str]:
    for node in ast.walk(statement):
        match node:
            case ast.Name(name, ast.Store()) | ast.Subscript(ast.Name(name), _, ast.Store()):
                yield name
            case ast.Call(ast.Attribute(ast.Name(name), "append" | "extend" | "insert" | "remove" | "update" | "pop")):
                yield name
            case ast.Call(ast.Name("exec")):
                yield "*"
            case ast.alias(name, alias):
                yield alias or name
