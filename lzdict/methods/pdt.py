"""PDT: the compressed centroid path-decomposed trie of the strings. Each string is one path, whose number is its ID."""

import numpy as np

from lzdict._progress import Progress, within
from lzdict.core.dictionary import PAD, Dictionary, Encoded
from lzdict.core.entry_points import make_kernels
from lzdict.core.raw import Raw
from lzdict.core.stringset import StringSet
from lzdict.succinct import centroid, path_trie
from lzdict.succinct.jit import kernel, routine
from lzdict.succinct.memory import address
from lzdict.succinct.path_trie import AT_PATH_END, INSIDE, WHOLE_PATH


@routine
def _lookup(trie: int, string: int, length: int, scratch: int) -> int:
    matched, path, _, position, place = path_trie.walk(trie, string, length)
    if matched < length or place == INSIDE:
        return -1
    return path if place == AT_PATH_END else path_trie.path_after(trie, path, position + 1)[0]


@routine
def _access(trie: int, path: int, out: int, scratch: int) -> int:
    return path_trie.write_string(trie, path, WHOLE_PATH, out, scratch)


@kernel
def _paths_below(trie: int, string: int, length: int) -> tuple[int, int]:
    matched, path, _, position, _ = path_trie.walk(trie, string, length)
    return path, path_trie.path_after(trie, path, position)[0] if matched == length else path


class Pdt(Dictionary):
    """A path-decomposed trie."""

    _kernels = make_kernels(__name__, _lookup, _access)

    @classmethod
    def _encode_set(cls, strings: StringSet, layout: str, progress: Progress) -> Encoded:
        progress("Cutting the trie into paths", 0.05)
        paths = centroid.decompose(strings.data, strings.offsets, empty_paths=True)[0]
        return Encoded(*path_trie.encode(paths, within(progress, 0.2, 0.95)))

    @staticmethod
    def _scratch_bytes(raw: Raw) -> int:
        return path_trie.SCRATCH

    def _prefix_ranges(self, prefix: bytes) -> list[range]:
        text = np.frombuffer(prefix + PAD, np.uint8)
        return [range(*_paths_below(self.raw.structure, address(text), len(prefix)))]
