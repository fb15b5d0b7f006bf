"""LZT-pd: the phrases in a compressed centroid path-decomposed trie (section 4.1).

Only the LZ-trie's leaves have paths, so a phrase is a path and an offset on it. Two bit vectors, each with a bit per
trie node in the order of the paths, turn that pair into a number and back: one marks where paths start, the other
where phrases end. Phrases are thus numbered along the paths and not in byte order, and the IDs differ from lzt-fc's.
The phrases below any node still have consecutive numbers.
"""

from lzdict._progress import Progress
from lzdict.core.entry_points import GROUP, end_result, make_kernels, query_at
from lzdict.core.raw import Raw
from lzdict.methods.lzt.base import FORM_SCRATCH, LZ_TRIE, PHRASE_TRIE, Lzt, make_form
from lzdict.methods.lzt.parse import Parse, StoredPhrases
from lzdict.methods.lzt.phrase_trie import MOST_PHRASES
from lzdict.methods.lzt.row_search import NO_PARSE, ROW_SCRATCH, find_rows, read_rows
from lzdict.succinct import centroid, path_groups, path_trie
from lzdict.succinct.bitvector import bit, bit_vector, expect_rank, expect_select1, previous_one, rank1, select1
from lzdict.succinct.block import block, child, field, set_field
from lzdict.succinct.jit import inline, routine
from lzdict.succinct.memory import WORD
from lzdict.succinct.path_groups import LENGTH, MATCHED, OFFSET, OWNER, PATH, POSITION, STRING, lane_at

_TRIE, _PATH_STARTS, _PHRASE_ENDS = range(3)
_SAMPLING = 7
# A group's scratch space: the path trie's, then the phrase trie's, a word for each row, and the parses.
_ROWS_AT = path_groups.SCRATCH
_SIZES_AT, _PARSES_AT = _ROWS_AT + ROW_SCRATCH, _ROWS_AT + FORM_SCRATCH


@inline
def _node(lz_trie: int, path: int, offset: int) -> int:
    return select1(child(lz_trie, _PATH_STARTS), path) + offset


@inline
def _phrase_at(lz_trie: int, node: int) -> int:
    ends = child(lz_trie, _PHRASE_ENDS)
    return rank1(ends, node) if bit(ends, node) else -1


@inline
def _path_and_offset(lz_trie: int, node: int) -> tuple[int, int]:
    starts = child(lz_trie, _PATH_STARTS)
    return rank1(starts, node + 1) - 1, node - previous_one(starts, node + 1)


@routine
def _longest_phrase(lz_trie: int, string: int, length: int) -> tuple[int, int]:
    matched, path, offset, _, _ = path_trie.walk(child(lz_trie, _TRIE), string, length)
    return _phrase_at(lz_trie, _node(lz_trie, path, offset)), matched


@routine
def _write_phrase(lz_trie: int, number: int, out: int, scratch: int) -> int:
    path, offset = _path_and_offset(lz_trie, select1(child(lz_trie, _PHRASE_ENDS), number))
    return path_trie.write_string(child(lz_trie, _TRIE), path, offset, out, scratch)


@routine
def _phrases_below(lz_trie: int, string: int, length: int) -> tuple[int, int]:
    matched, path, offset, position, _ = path_trie.walk(child(lz_trie, _TRIE), string, length)
    if matched < length:
        return 0, 0
    following, _ = path_trie.path_after(child(lz_trie, _TRIE), path, position)
    ends = child(lz_trie, _PHRASE_ENDS)
    return rank1(ends, _node(lz_trie, path, offset)), rank1(ends, _node(lz_trie, following, 0))


@inline
def _set_lane(lane: int, owner: int, string: int, length: int) -> None:
    set_field(lane, OWNER, owner)
    set_field(lane, STRING, string)
    set_field(lane, LENGTH, length)


@routine
def _walk_to_nodes(lz_trie: int, count: int, scratch: int) -> None:
    """Walk each lane's string, and leave the node where it stops as its POSITION."""
    path_groups.walk_all(child(lz_trie, _TRIE), count, scratch)
    for index in range(count):
        expect_select1(child(lz_trie, _PATH_STARTS), field(lane_at(scratch, index), PATH))
    for index in range(count):
        lane = lane_at(scratch, index)
        set_field(lane, POSITION, _node(lz_trie, field(lane, PATH), field(lane, OFFSET)))
        expect_rank(child(lz_trie, _PHRASE_ENDS), field(lane, POSITION))


@routine
def _lookup_group(structure: int, bounds: int, count: int, ids: int, scratch: int) -> None:
    """Parse all queries in step, one phrase each per round, and then search for the parses."""
    lz_trie, trie = child(structure, LZ_TRIE), child(structure, PHRASE_TRIE)
    parses, sizes, most, busy = scratch + _PARSES_AT, scratch + _SIZES_AT, field(trie, MOST_PHRASES), 0
    for index in range(count):
        string, length = query_at(bounds, index)
        set_field(sizes, index, 0)
        _set_lane(lane_at(scratch, busy), index, string, length)
        busy += length > 0
    while busy:
        _walk_to_nodes(lz_trie, busy, scratch)
        were_busy, busy = busy, 0
        for place in range(were_busy):
            lane = lane_at(scratch, place)
            index, taken, number = field(lane, OWNER), field(lane, MATCHED), _phrase_at(lz_trie, field(lane, POSITION))
            size, rest = field(sizes, index), field(lane, LENGTH) - taken
            if number < 0 or size == most:
                set_field(sizes, index, NO_PARSE)
                continue
            set_field(parses, index * most + size, number)
            set_field(sizes, index, size + 1)
            _set_lane(lane_at(scratch, busy), index, field(lane, STRING) + taken, rest)
            busy += rest > 0
    find_rows(trie, parses, sizes, count, ids, scratch + _ROWS_AT)


@routine
def _plan_phrases(lz_trie: int, numbers: int, count: int, scratch: int) -> None:
    """Put each phrase in a lane, ready to be written."""
    ends = child(lz_trie, _PHRASE_ENDS)
    for index in range(count):
        expect_select1(ends, field(numbers, index))
    for index in range(count):
        node = select1(ends, field(numbers, index))
        set_field(lane_at(scratch, index), POSITION, node)
        expect_rank(child(lz_trie, _PATH_STARTS), node + 1)
    for index in range(count):
        path, offset = _path_and_offset(lz_trie, field(lane_at(scratch, index), POSITION))
        set_field(lane_at(scratch, index), PATH, path)
        set_field(lane_at(scratch, index), OFFSET, offset)
    path_groups.plan_all(child(lz_trie, _TRIE), count, scratch)


@routine
def _access_group(structure: int, ids: int, count: int, out: int, ends: int, scratch: int) -> None:
    lz_trie, numbers, row_ends = child(structure, LZ_TRIE), scratch + _PARSES_AT, scratch + _SIZES_AT
    total, place = read_rows(child(structure, PHRASE_TRIE), ids, count, numbers, row_ends, scratch + _ROWS_AT), 0
    for index in range(count):
        while place < field(row_ends, index):
            if place % GROUP == 0:
                _plan_phrases(lz_trie, numbers + WORD * place, min(GROUP, total - place), scratch)
            out += path_groups.write_lane(child(lz_trie, _TRIE), place % GROUP, out, scratch)
            place += 1
        out = end_result(out, ends, index)


class LztPd(Lzt):
    """LZT with a path-decomposed LZ-trie."""

    _form = make_form(__name__, _longest_phrase, _phrases_below, _write_phrase)
    _kernels = make_kernels(__name__, _form.lookup, _form.access, _lookup_group, _access_group, path_groups.MEMO)

    @staticmethod
    def _scratch_bytes(raw: Raw) -> int:
        return _ROWS_AT + Lzt._scratch_bytes(raw)

    @classmethod
    def encode_phrases(cls, parse: Parse, progress: Progress) -> StoredPhrases:
        progress("Cutting the LZ-trie into paths", 0)
        paths, numbers = centroid.decompose(*parse.take_phrases(), empty_paths=False)
        starts, ends = (bit_vector(words, paths.nodes + 1, sampling=_SAMPLING) for words in (paths.starts, paths.ends))
        trie, parts = path_trie.encode(paths, progress)
        parts["phrase numbering"] = starts.nbytes + ends.nbytes
        return StoredPhrases(block(trie, starts, ends), parts, numbers)
