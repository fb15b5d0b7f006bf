"""LZT-pd: the phrases in a compressed centroid path-decomposed trie (section 4.1).

Only the LZ-trie's leaves have paths, so a phrase is a path and an offset on it. Two bit vectors, each with a bit per
trie node in the order of the paths, turn that pair into a number and back: one marks where paths start, the other
where phrases end. Phrases are thus numbered along the paths and not in byte order, and the IDs differ from lzt-fc's.
The phrases below any node still have consecutive numbers.
"""

from lzdict._progress import Progress
from lzdict.core.entry_points import make_kernels
from lzdict.methods.lzt import lz78
from lzdict.methods.lzt.base import Lzt, make_form
from lzdict.succinct import centroid, path_trie
from lzdict.succinct.bitvector import bit, bit_vector, rank1, select1
from lzdict.succinct.block import Block, block, child
from lzdict.succinct.jit import inline, routine

_TRIE, _PATH_STARTS, _PHRASE_ENDS = range(3)
_SAMPLING = 7


@inline
def _node(lz_trie: int, path: int, offset: int) -> int:
    return select1(child(lz_trie, _PATH_STARTS), path) + offset


@routine
def _longest_phrase(lz_trie: int, string: int, length: int) -> tuple[int, int]:
    matched, path, offset, _, _ = path_trie.walk(child(lz_trie, _TRIE), string, length)
    node, ends = _node(lz_trie, path, offset), child(lz_trie, _PHRASE_ENDS)
    return rank1(ends, node) if bit(ends, node) else -1, matched


@routine
def _write_phrase(lz_trie: int, number: int, out: int, scratch: int) -> int:
    node = select1(child(lz_trie, _PHRASE_ENDS), number)
    path = rank1(child(lz_trie, _PATH_STARTS), node + 1) - 1
    return path_trie.write_string(child(lz_trie, _TRIE), path, node - _node(lz_trie, path, 0), out, scratch)


@routine
def _phrases_below(lz_trie: int, string: int, length: int) -> tuple[int, int]:
    matched, path, offset, position, _ = path_trie.walk(child(lz_trie, _TRIE), string, length)
    if matched < length:
        return 0, 0
    following, _ = path_trie.path_after(child(lz_trie, _TRIE), path, position)
    ends = child(lz_trie, _PHRASE_ENDS)
    return rank1(ends, _node(lz_trie, path, offset)), rank1(ends, _node(lz_trie, following, 0))


class LztPd(Lzt):
    """LZT with a path-decomposed LZ-trie."""

    _form = make_form(__name__, _longest_phrase, _phrases_below, _write_phrase)
    _kernels = make_kernels(__name__, _form.lookup, _form.access)

    @classmethod
    def _encode_phrases(cls, parse: lz78.Parse, progress: Progress) -> tuple[Block, dict[str, int]]:
        progress("Cutting the LZ-trie into paths", 0)
        paths, numbers = centroid.decompose(*parse.take_phrases(), empty_paths=False)
        lz78.renumber(parse.numbers, numbers)
        del numbers
        starts, ends = (bit_vector(words, paths.nodes + 1, sampling=_SAMPLING) for words in (paths.starts, paths.ends))
        trie, parts = path_trie.encode(paths, progress)
        return block(trie, starts, ends), parts | {"phrase numbering": starts.nbytes + ends.nbytes}
