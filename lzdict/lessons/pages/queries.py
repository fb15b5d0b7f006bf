"""Page 6: lookup and access."""

from lzdict.lessons.pages.blocks import Notice, Number, Row, View
from lzdict.lessons.pages.parts import paragraphs, stage_blocks, string_to_look_up
from lzdict.lessons.pages.visit import Visit
from lzdict.reference.dictionary import POINTERS
from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.linear_drawing import LAYOUT_TITLES
from lzdict.scenes.stages.storage import FORM_TITLES

OPERATIONS = {"lookup": "Look up a string", "access": "Access an ID"}
FORM_CHOICES = {form: f"LZ-trie: {title.lower()}" for form, title in {POINTERS: "pointers", **FORM_TITLES}.items()}
LAYOUT_CHOICES = {
    layout: f"Phrase trie: {title.lower()}" for layout, title in {**LAYOUT_TITLES, POINTERS: "pointers"}.items()
}
SHOWS = {
    "lookup": "A lookup turns a string into its ID: it cuts the string into phrases, and searches for that row.",
    "access": "An access turns an ID into its string: it reads the ID's row of phrases, and spells each of them.",
}
TEXT = paragraphs(
    "**Lookup** cuts the string greedily with the LZ-trie, just as the reparse did, and searches for that parse. "
    "**Access** reads the parse of an ID and spells out its phrases. An ID is a position in the layout, so the same "
    "string can have another ID in another layout.",
    "Try a string that is absent, too. With the paper's example, `bcbaa` parses but is not stored, and `bac` does not "
    "even parse.",
)


def view(visit: Visit) -> View:
    op = visit.choice("op", "Operation", OPERATIONS)
    argument = string_to_look_up(visit) if op.value == "lookup" else id_to_access(visit)
    form = visit.choice("form", "Form of the LZ-trie", FORM_CHOICES, dropdown=True)
    layout = visit.choice("layout", "Layout of the phrase trie", LAYOUT_CHOICES, dropdown=True)
    options = (op, argument, form, layout)
    if op.value == "access" and not visit.words.words:
        return View([Row(options), Notice("An empty set has no IDs. Add a word first."), TEXT])
    scene = scene_for("queries", visit.words, **{option.name: option.value for option in options})
    return View([Row(options), *stage_blocks("queries", scene, SHOWS[op.value]), TEXT])


def id_to_access(visit: Visit) -> Number:
    ids = range(max(1, len(visit.words.words)))
    return visit.number("id", "ID to access", ids[-1] * 3 // 4, ids, icon="tag", noun="ID")
