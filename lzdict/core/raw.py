"""The layer under the public one: a dictionary's buffer, its entry points and their workspaces."""

import threading
from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any

import numpy as np

from lzdict._errors import InputTypeError
from lzdict.core import lzd
from lzdict.core.entry_points import GROUP, STRUCTURE, Kernels
from lzdict.core.ids import checked_id
from lzdict.core.inputs import BYTES_TYPES, exact_bytes
from lzdict.succinct.memory import SLACK, WORD, Array, address, new_bytes

PAD = bytes(SLACK)
_GROUP_BYTES = 1 << 20  # with very long strings a group is made smaller, to keep its buffers to about this


class Workspace(threading.local):
    """Each thread's own buffers, by address: ``out`` takes one string, and ``scratch`` is the method's to use."""

    def __init__(self, out_bytes: int, scratch_bytes: int) -> None:
        out = new_bytes(out_bytes)
        self.out, self.scratch = address(out), address(new_bytes(scratch_bytes))
        self._out_view = out.data

    def written(self, length: int) -> bytes:
        """Return the start of ``out``."""
        return self._out_view[:length].tobytes()


class Raw:
    """Addresses hold for as long as this object lives. ``root`` is the outermost block, ``structure`` the method's."""

    def __init__(
        self, description: dict[str, Any], body: Array, kernels: Kernels, scratch_bytes: Callable[["Raw"], int]
    ) -> None:
        self.description, self.body, self.kernels = description, body, kernels
        self.text: bool = description["text"]
        self.count: int = description["stats"]["strings"]
        self.longest: int = max(description["longest"], 0)
        self.group = min(max(_GROUP_BYTES // (self.longest + 1), 1), GROUP)
        self.root = address(body)
        self.structure = self.child(self.root, STRUCTURE)
        self.out_bytes = 2 * self.longest  # decoding may overshoot a string's end by as much as the longest string
        self.scratch_bytes = scratch_bytes(self)
        self.workspace = Workspace(self.out_bytes, self.scratch_bytes)

    def field(self, at: int, index: int) -> int:
        """Read field ``index`` of the block at address ``at``."""
        return int(np.frombuffer(self.body, np.int64, 1, at - self.root + WORD * index)[0])

    def child(self, at: int, index: int) -> int:
        """Return the address of the child that field ``index`` points to."""
        return at + self.field(at, index)

    def lookup(self, s: str | bytes) -> int:
        """Return the ID of ``s``, or -1 if it is not a member."""
        return self.find(self.as_bytes(s))

    def find(self, string: bytes) -> int:
        """Return the ID of the member with these bytes, or -1."""
        return self.kernels.lookup(self.root, string + PAD, len(string), self.workspace.scratch)

    def search(self, kernel: Callable[..., Any], string: bytes, *more: int) -> Any:
        """Call a kernel whose first arguments are the method's structure, a string's address and its length."""
        return kernel(self.structure, string + PAD, len(string), *more)

    def access(self, i: int) -> Any:
        """Return the string with ID ``i``: str or bytes, as built."""
        string = self.bytes_of(checked_id(i, self.count))
        return string.decode() if self.text else string

    def bytes_of(self, index: int) -> bytes:
        """Return the bytes of the string with an ID in [0, count). The ID is not checked."""
        workspace = self.workspace
        return workspace.written(self.kernels.access(self.root, index, workspace.out, workspace.scratch))

    def as_bytes(self, s: Any) -> bytes:
        """Encode a query. A lone surrogate becomes bytes that no member has, at its place in the order."""
        is_text = isinstance(s, str)
        is_string = is_text or isinstance(s, BYTES_TYPES)
        if is_string and (is_text == self.text or not self.count):
            return exact_bytes(s, "surrogatepass")
        held, other_type_fix = ("str", "Decode bytes first.") if self.text else ("bytes", "Encode a str first.")
        if s is None:
            kind, fix = "None", "Leave out the missing values."
        else:
            kind, fix = type(s).__name__, other_type_fix if is_string else f"Convert it to {held}, or leave it out."
        raise InputTypeError(f"This dictionary holds {held}, so a query must be {held}, not {kind}. {fix}")

    def pickled(self) -> tuple[Any, ...]:
        """Return what ``__reduce__`` needs to make the dictionary anew."""
        return resolve_name(lzd.UNPICKLER), (lzd.version_of(self.description), self.description, self.body.tobytes())

    def __reduce__(self) -> tuple[Any, ...]:
        """Addresses cannot be pickled, and the dictionary has the same ``lookup`` and ``access``."""
        return self.pickled()
