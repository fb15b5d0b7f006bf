"""Walking and writing up to LANES strings of a path trie in step, so that their cache misses overlap.

Most of a query's paths are near the root, where matching parentheses lie far apart and labels are long. A memo, which
the caller clears before a batch, lets its queries share that work. For walks it has the child behind an open. For
writing it has where the letters above a path already stand in the batch's output.

The scratch space has the memo, the lanes, and then the plans or the list of busy lanes.
"""

from lzdict.succinct import path_trie
from lzdict.succinct.bitvector import LENGTH as BIT_COUNT
from lzdict.succinct.bitvector import expect_select0
from lzdict.succinct.block import child, field, set_field
from lzdict.succinct.jit import inline, routine
from lzdict.succinct.memory import WORD, load32, shift_right, store32
from lzdict.succinct.parentheses import BITS
from lzdict.succinct.path_labels import find_label
from lzdict.succinct.path_trie import LABELS, PARENTHESES, STEP
from lzdict.succinct.strings import copy_over

LANES = 64
OWNER, STRING, LENGTH, MATCHED, PATH, OFFSET, POSITION, PLACE, _START, _END = range(10)
"""The words of a lane. OWNER is the caller's to use."""
_BOTTOM, _TOP, _ABOVE, _ABOVE_LENGTH = STRING, LENGTH, _START, _END  # in writing: a plan's ends, and the letters above
LANE = 10 * WORD

_MEMO_BITS, _ENTRY = 13, 2 * WORD
MEMO = _ENTRY << _MEMO_BITS
_LIST = MEMO + LANES * LANE
SCRATCH = _LIST + LANES * path_trie.SCRATCH


@inline
def lane_at(scratch: int, index: int) -> int:
    """Return the address of a lane."""
    return scratch + MEMO + index * LANE


@inline
def _entry(memo: int, key: int) -> int:
    """Return the one place for a key, which is not 0. An entry starts with its key, in 32 bits."""
    return memo + _ENTRY * shift_right(key * 0x2545F4914F6CDD1D, 64 - _MEMO_BITS)


@routine
def _advance(trie: int, lane: int, memo: int) -> bool:
    """Walk on until the string stops, or enters a path that is too small to remember. Return whether it goes on."""
    string, length, matched = field(lane, STRING), field(lane, LENGTH), field(lane, MATCHED)
    path, position, start, end = field(lane, PATH), field(lane, POSITION), field(lane, _START), field(lane, _END)
    small = field(child(child(trie, PARENTHESES), BITS), BIT_COUNT) >> (_MEMO_BITS - 1)
    while True:
        offset, position, place, branch = path_trie.follow(
            trie, path, position, start, end, string + matched, length - matched
        )
        matched += offset
        if not branch:
            set_field(lane, OFFSET, offset)
            set_field(lane, PLACE, place)
            break
        entry, matched = _entry(memo, branch), matched + 1
        if load32(entry) == branch:
            position, start, end = load32(entry + 4), load32(entry + 8), load32(entry + 12)
            path += (position - branch) >> 1
            continue
        path, position = path_trie.path_after(trie, path, branch + 1)
        if position - branch < small:
            path_trie.expect_path(trie, path, position)
            break
        start, end = find_label(child(trie, LABELS), path)
        for index, value in enumerate((branch, position, start, end)):
            store32(entry + 4 * index, value)
    set_field(lane, MATCHED, matched)
    set_field(lane, PATH, path)
    set_field(lane, POSITION, position)
    return branch != 0


@inline
def _enter(lane: int, label: tuple[int, int]) -> None:
    set_field(lane, _START, label[0])
    set_field(lane, _END, label[1])


@routine
def walk_all(trie: int, count: int, scratch: int) -> None:
    """Do ``path_trie.walk`` for the STRING and LENGTH of the first ``count`` lanes. It leaves its five results in
    MATCHED, PATH, OFFSET, POSITION and PLACE."""
    busy, root = scratch + _LIST, find_label(child(trie, LABELS), 0) if count else (0, 0)
    for index in range(count):
        lane = lane_at(scratch, index)
        set_field(lane, MATCHED, 0)
        set_field(lane, PATH, 0)
        set_field(lane, POSITION, 1)
        _enter(lane, root)
        set_field(busy, index, lane)
    while count:
        were_busy, count = count, 0
        for index in range(were_busy):
            set_field(busy, count, field(busy, index))
            count += _advance(trie, field(busy, index), scratch)
        for index in range(count):
            _enter(field(busy, index), find_label(child(trie, LABELS), field(field(busy, index), PATH)))


@routine
def _plan(trie: int, lane: int, top: int, memo: int) -> int:
    """Climb to the root, or to a path that the memo has. Return where the next plan can start."""
    set_field(lane, _BOTTOM, top)
    set_field(lane, _ABOVE, memo)
    set_field(lane, _ABOVE_LENGTH, 0)
    close = path_trie.begin_plan(trie, top, field(lane, PATH), field(lane, OFFSET))
    while field(top, path_trie.PATH):
        entry = _entry(memo, field(top, path_trie.PATH))
        if load32(entry) == field(top, path_trie.PATH):
            set_field(lane, _ABOVE, field(entry, 1))
            set_field(lane, _ABOVE_LENGTH, load32(entry + 4))
            break
        top, close = top + STEP, path_trie.climb(trie, top, close)
    set_field(lane, _TOP, top)
    return top + STEP


@routine
def plan_all(trie: int, count: int, scratch: int) -> None:
    """Prepare ``write_lane`` for the PATH and OFFSET of the first ``count`` lanes."""
    for index in range(count):
        expect_select0(child(child(trie, PARENTHESES), BITS), max(field(lane_at(scratch, index), PATH) - 1, 0))
    end = scratch + _LIST
    for index in range(count):
        end = _plan(trie, lane_at(scratch, index), end, scratch)
    for step in range(scratch + _LIST, end, STEP):
        path_trie.locate_step(trie, step)


@routine
def write_lane(trie: int, index: int, out: int, scratch: int) -> int:
    """Write a planned string, and return its length. It must stay where it is until the batch ends."""
    lane = lane_at(scratch, index)
    top, length = field(lane, _TOP), field(lane, _ABOVE_LENGTH)
    copy_over(out, field(lane, _ABOVE), length)
    length += path_trie.write_step(trie, top, out + length)
    if top > field(lane, _BOTTOM):  # the memo gains one path a string, so those that many strings share get in
        path = field(top - STEP, path_trie.PATH)
        store32(_entry(scratch, path), path)
        store32(_entry(scratch, path) + 4, length)
        set_field(_entry(scratch, path), 1, out)
    for step in range(top - STEP, field(lane, _BOTTOM) - STEP, -STEP):
        length += path_trie.write_step(trie, step, out + length)
    return length
