"""A real query, stepped in the player."""

from random import Random

from lzdict.inside.interior import Interior
from lzdict.inside.overview import spread
from lzdict.inside.plain import Trace
from lzdict.inside.trace import id_of, merged, trace_access, trace_lookup
from lzdict.lessons.escapes import as_bytes, as_typed
from lzdict.lessons.pages.blocks import Block, Option, Stage
from lzdict.lessons.pages.inside.board import Changes, board
from lzdict.lessons.pages.parts import paragraphs
from lzdict.lessons.pages.visit import Visit
from lzdict.reference.steps import Answered
from lzdict.scenes.real.query import real_query_scene

HOW = {
    "lzt-fc": "These are the steps of the same readable code as on the page “6. Queries”, run on the compiled bytes. "
    "The compiled lookup saves some of the probes with its search keys.",
    "lzt-pd": "In lzt-pd the steps in S, B and C are those of the readable code, run on the compiled bytes. Its "
    "LZ-trie is a compressed trie of paths, which compiled code walks: each phrase is one step, and those bytes are "
    "not counted. Choose lzt-fc to see every read.",
}
_LOOKUP = "A lookup finds a string's ID without unpacking the dictionary."
_ACCESS = "An access finds the string of an ID without unpacking the dictionary."
_CANDIDATES, _TELLING_PHRASES = 25, 3
_LONGEST_EXAMPLE = 400  # bytes, which stay within a field's limit even as escapes


def query_blocks(interior: Interior, visit: Visit, example: bytes) -> tuple[list[Option], list[Block]]:
    """Return the query's fields, and what stands under them."""
    operations = {"lookup": "Look up", "access": "Access"} if len(interior) else {"lookup": "Look up"}
    op, telling = visit.choice("op", "Operation", operations), _telling_id(interior)
    field: Option
    to_try: dict[str, Changes] = {}
    if op.value == "access":
        field = visit.number("id", "ID to access", telling, range(len(interior)), icon="tag", noun="ID")
        trace = trace_access(interior, field.value)
        to_try["Another ID"] = {"id": _another_id(interior, field.value)}
    else:
        field = visit.text("q", "String to look up", as_typed(example) or _member(interior, telling), icon="search")
        string = as_bytes(field.value)
        trace = trace_lookup(interior, string)
        if len(interior):
            to_try["Another string"] = {"q": _member(interior, _another_id(interior, string))}
        if trace["id"] >= 0:
            to_try["A string that is not stored"] = {"q": _near_miss(interior, string)}
    below: list[Block] = [paragraphs(aside=HOW[interior.file.method])]
    return [op, field], [board(_sentence(trace), to_try), Stage(real_query_scene(trace)), *below]


def _sentence(trace: Trace) -> str:
    opening = _ACCESS if trace["accessed"] else _LOOKUP
    if not (trace["bucket_size"] and isinstance(trace["moments"][-1]["step"], Answered)):  # Not every read is known.
        return f"{opening} Step through it below, and watch the strip that marks where it reads."
    read = sum(stop - start for start, stop in merged([span for each in trace["moments"] for span in each["reads"]]))
    return f"{opening} This one reads {read:,} of the {trace['nbytes']:,} bytes. Step through it to see which."


def _telling_id(interior: Interior) -> int:
    """Return a string of a few phrases, which shows every part at work and is soon over."""
    candidates = spread([range(len(interior))], _CANDIDATES)
    return min(candidates, key=lambda number: abs(interior.phrase_count(number) - _TELLING_PHRASES), default=0)


def _another_id(interior: Interior, shown: int | bytes) -> int:
    """Pick an ID that depends only on the query shown, so that every host offers the same one."""
    current = shown if isinstance(shown, int) else id_of(interior, shown)
    return (current + 1 + int(Random(shown).random() * (len(interior) - 1))) % len(interior)


def _member(interior: Interior, string_id: int) -> str:
    return as_typed(interior.string(string_id, _LONGEST_EXAMPLE)) if len(interior) else ""


def _near_miss(interior: Interior, string: bytes) -> str:
    """Return an absent string that starts or ends as this one does."""
    text = string.decode(errors="surrogateescape")
    tries = (each.encode(errors="surrogateescape") for each in (text[:-1], text[1:], text + text[-1:], text * 2))
    return as_typed(next((each for each in tries if id_of(interior, each) < 0), string + b"?"))
