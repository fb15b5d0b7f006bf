"""Make the code of several tasks fit into one file.

On the page, each task is a program of its own. So two of them may each have a helper called ``cut``, and in one file
the second would replace the first. Such names are changed. The code is only read, and never run.
"""

import ast
import re
from collections.abc import Iterable, Iterator, Mapping

_FUTURE_IMPORT = re.compile(r"^from __future__ import [\w ,]+\n", re.MULTILINE)
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_OWN_SCOPES = (*_DEFINITIONS, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


def made_to_share_a_file(texts: Mapping[str, str], shared: str) -> tuple[str, dict[str, str]]:
    """Return the lines that Python wants first in a file, and each task's code for further down.

    ``texts`` has the code by the name of the task's function. ``shared`` is other code that the file will have.
    """
    first_lines = dict.fromkeys(line for text in texts.values() for line in _FUTURE_IMPORT.findall(text))
    taken, codes = {*texts, *_defined_in(_parsed(shared).body)}, {}
    for task, text in texts.items():
        code = _FUTURE_IMPORT.sub("", text).lstrip("\n")
        defined = set(_defined_in(_parsed(code).body))
        for name in sorted(defined & taken - {task}):
            note = f"# This task's {name} is called {name}_in_{task} here, because the file has another {name}.\n"
            code = note + _renamed(code, name, f"{name}_in_{task}")
        codes[task] = code
        taken |= defined
    return "".join(first_lines), codes


def _parsed(code: str) -> ast.Module:
    """Code that Python cannot read goes into the file as it is, and the check says what is wrong with it."""
    try:
        return ast.parse(code)
    except (SyntaxError, ValueError, RecursionError):
        return ast.Module([], [])


def _defined_in(nodes: Iterable[ast.AST]) -> Iterator[str]:
    """Yield the names that these statements define or assign, without those inside functions and classes."""
    for node in nodes:
        if isinstance(node, _DEFINITIONS):
            yield node.name
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id
        elif not isinstance(node, _OWN_SCOPES):
            yield from _defined_in(ast.iter_child_nodes(node))


def _renamed(code: str, old: str, new: str) -> str:
    lines, word = code.encode().split(b"\n"), re.compile(rf"\b{old}\b")
    for line, column in sorted(_places_of(old, _parsed(code)), reverse=True):  # Columns count bytes, and lines from 1.
        before, rest = lines[line - 1][:column], lines[line - 1][column:].decode()
        lines[line - 1] = before + word.sub(new, rest, count=1).encode()
    return b"\n".join(lines).decode()


def _places_of(name: str, node: ast.AST, is_outermost: bool = True) -> Iterator[tuple[int, int]]:
    """Yield where each use or definition of a global name starts. An attribute or a local variable is another name."""
    if _mentions(node, name, is_outermost):
        yield node.lineno, node.col_offset  # type: ignore[attr-defined]
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, _FUNCTIONS) and _is_local(name, node):
        children = [node.args]  # Default values are worked out outside the function.
    elif isinstance(node, ast.ClassDef):
        children = [child for child in children if isinstance(child, _FUNCTIONS) or name not in _defined_in([child])]
    for child in children:
        yield from _places_of(name, child, is_outermost and not isinstance(node, _DEFINITIONS))


def _mentions(node: ast.AST, name: str, is_outermost: bool) -> bool:
    if isinstance(node, _DEFINITIONS):
        return is_outermost and node.name == name
    return (isinstance(node, ast.Name) and node.id == name) or (isinstance(node, ast.Global) and name in node.names)


def _is_local(name: str, function: ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda) -> bool:
    if any(isinstance(node, ast.Global) and name in node.names for node in ast.walk(function)):
        return False
    parameters = (node.arg for node in ast.walk(function.args) if isinstance(node, ast.arg))
    return name in parameters or name in _defined_in(ast.iter_child_nodes(function))
