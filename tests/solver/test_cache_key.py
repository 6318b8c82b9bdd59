"""Numba's cache must be outdated by every file that compiled code takes anything from."""

import ast
import importlib
from pathlib import Path

import pytest

import flowviz
from flowviz import _jit

PACKAGE = Path(flowviz.__file__).parent
DECORATORS = {"compiled", "kernel", "step"}


def origin(path, name):
    """Follow imports to the file of the package that defines a name, if any does."""
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.ImportFrom) and name in (alias.asname or alias.name for alias in node.names):
            if not node.module.startswith("flowviz"):
                return None
            return origin(Path(importlib.import_module(node.module).__file__), name)
    return path


def inputs_of(path, tree, name, seen):
    """List the files behind a global name: its own, and those of the names that its value is made from."""
    home = origin(path, name)
    if home is None or (home, name) in seen:
        return
    seen.add((home, name))
    tree = tree if home == path else ast.parse(home.read_text(encoding="utf-8"))
    for node in tree.body:
        stored = (
            each.id
            for each in ast.walk(node)
            if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)
        )
        if isinstance(node, ast.Assign | ast.AnnAssign) and name in stored:
            yield home
            for used in ast.walk(node.value):
                if isinstance(used, ast.Name):
                    yield from inputs_of(home, tree, used.id, seen)
        elif isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name == name:
            yield home


@pytest.mark.slow
def test_the_key_covers_every_file_that_is_compiled_in():
    needed, seen = set(), set()
    for path in PACKAGE.rglob("*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        for function in (node for node in tree.body if isinstance(node, ast.FunctionDef)):
            if DECORATORS & {getattr(each, "id", None) for each in function.decorator_list}:
                names = {
                    node.id for line in function.body for node in ast.walk(line) if isinstance(node, ast.Name)
                }
                needed |= {path, *(file for name in names for file in inputs_of(path, tree, name, seen))}
    assert len(needed) > 15
    assert needed <= set(_jit.compiled_files())
