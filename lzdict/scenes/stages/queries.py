"""Page 6: lookup and access, through any form of the LZ-trie and any layout of the phrase trie."""

from lzdict.reference import steps
from lzdict.reference.details import Detail
from lzdict.reference.dictionary import POINTERS
from lzdict.reference.steps import Text
from lzdict.reference.trie import letters
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import LETTER_PITCH, LetterRow, caption
from lzdict.scenes.model import PHRASE, STAGE, Scene
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.stages.query_views import BucketView, LinearView, PathView, PhraseTrieView, Told, TrieView
from lzdict.scenes.word_set import WordSet, is_text
from lzdict.scenes.wording import phrase_name, quote, sentence_case

PHRASE_VIEWS: dict[str, type[TrieView] | type[BucketView]] = {
    POINTERS: TrieView,
    "front-coded": BucketView,
    "path-decomposed": PathView,
}
LOOKUP_CODE = {
    "start": "lookup(s):",
    "match": "  match the longest phrase",
    "cut": "  cut it and repeat; if none, return −1",
    "walk": "  follow the parse in the phrase trie",
    "class": "  take the class of that many phrases",
    "first": "  narrow to its first phrase, with C",
    "search": "  while IDs are left:",
    "read": "    read the middle one's parse",
    "compare": "    compare, and keep one half",
    "answer": "  return the ID, or −1",
}
ACCESS_CODE = {
    "start": "access(i):",
    "walk": "  climb the phrase trie from ID i",
    "class": "  find the class of i, with L",
    "first": "  find the first phrase, with C",
    "read": "  read the parse from S",
    "match": "  find each phrase in the LZ-trie",
    "cut": "  append its letters",
    "answer": "  return the string",
}
UNUSED_LINES = {
    POINTERS: {"class", "first", "search", "read", "compare"},
    "plain": {"walk", "class", "first"},
    "by-length": {"walk", "first"},
    "drop-first": {"walk", "class"},
    "combined": {"walk"},
}
NAME_BELOW = 27


def suggested_query(wordset: WordSet) -> str:
    """Return a member that shows much: the last with the most phrases, up to a handful."""
    result = record(wordset).result
    lengths = {word: min(len(parse), 4) for word, parse in zip(result.words, result.parses, strict=True)}
    return max(filter(is_text, reversed(wordset.words)), key=lambda word: lengths[wordset.in_unit(word)], default="")


def query_scene(
    wordset: WordSet,
    op: str = "lookup",
    q: str | None = None,
    id: int = 0,
    layout: str = "plain",
    form: str = POINTERS,
) -> Scene:
    """Return the lookup of ``q``, or the access of ``id``."""
    run, events = record(wordset, layout, form), list[steps.Step]()
    if op == "access":
        return _Query(run, run.result.access(id, events.append), id).scene(events)
    string = wordset.in_unit(suggested_query(wordset) if q is None else q)
    run.result.lookup(string, events.append)
    return _Query(run, string, None).scene(events)


class _Query:
    def __init__(self, run: Recording, string: Text, accessed: int | None) -> None:
        self.run, self.string, self.accessed = run, string, accessed
        result, looking_up = run.result, accessed is None
        code = LOOKUP_CODE if looking_up else ACCESS_CODE
        self.lines = [name for name in code if name not in UNUSED_LINES[result.layout]]
        title = f"Lookup of {quote(string)}" if looking_up else f"Access of ID {accessed}"
        self.builder = builder = SceneBuilder(title, [code[name] for name in self.lines], columns=(1, 1.1))
        self.panel = builder.panel("The query and its parse" if looking_up else "The string so far", grow=1.05)
        self.row = LetterRow(builder, self.panel, 0, letters(string), look="soft" if looking_up else "hidden")
        self.answer = builder.box(self.panel, max(len(string), 2) * LETTER_PITCH + 50, 0, w=96, look="hidden")
        self.nothing = caption(
            builder, self.panel, 0, 0, "(nothing yet)" * bool(string and not looking_up), anchor="start", size=14
        )
        self.phrase_view = PHRASE_VIEWS[result.form](builder, run)
        self.parse_view = (PhraseTrieView if result.layout == POINTERS else LinearView)(builder, run, looking_up)
        self.position, self.failure = 0, ""

    def scene(self, events: list[steps.Step]) -> Scene:
        opening = (
            f"Look up {quote(self.string)}: first cut it into phrases with the LZ-trie, then search for that parse."
            if self.accessed is None
            else f"Access ID {self.accessed}: first read its parse, then spell each phrase with the LZ-trie."
        )
        self.builder.step(opening, 0)
        for event in (event for event in events if not isinstance(event, Detail)):
            told = self._tell(event) or self.phrase_view.tell(event) or self.parse_view.tell(event)
            assert told is not None, event
            cursor = [self.row.read(event.position)] if isinstance(event, steps.LetterRead) else []
            level = PHRASE if isinstance(event, steps.ParseCompared | steps.RangeChosen) else told.level
            self.builder.step(told.sentence, self.lines.index(told.line), level, [*cursor, *told.lit], event)
        return self.builder.finish(("letter", "phrase/probe", "string", "stage"))

    def _tell(self, event: steps.Step) -> Told | None:
        match event:
            case steps.PhraseFound(_, stop, phrase):
                self.parse_view.parse += (phrase,)
                text, parse = quote(self.run.result.phrases[phrase]), self.run.name(self.parse_view.parse)
                sentence = f"The longest match is {text}, phrase {phrase_name(phrase)}. The parse "
                sentence += f"is {parse}." if stop == len(self.string) else f"so far is {parse}."
                return Told(sentence, "cut", self._cut(phrase), PHRASE)
            case steps.PhraseSpelled(phrase, text):
                lit = self._cut(phrase)
                so_far = quote(self.string[: self.position])
                return Told(f"Phrase {phrase_name(phrase)} is {quote(text)}, which makes {so_far}.", "cut", lit, PHRASE)
            case steps.PhraseMissing(start):
                self.builder.change(self.row.cells[start:], look="bad")
                self.failure = f"the greedy match of {quote(self.string[start:])} does not end on a phrase"
                sentence = f"{sentence_case(self.failure)}. For a member it always does."
                return Told(sentence, "cut", [self.row.cells[start]], PHRASE)
            case steps.Answered(number):
                return self._answer(number)
        return None

    def _cut(self, phrase: int) -> list[int]:
        start, self.position = self.position, self.position + len(self.run.result.phrases[phrase])
        middle = (start + self.position - 1) / 2 * LETTER_PITCH
        name = self.builder.text(self.panel, middle, NAME_BELOW, phrase_name(phrase), look="hidden")
        self.builder.change(name, look="strong")
        self.builder.change(self.nothing, look="hidden")
        return [
            *self.row.cut(start, self.position, phrase, **self.run.pointing(phrase)),
            *self.phrase_view.phrase(phrase),
        ]

    def _answer(self, number: int) -> Told:
        string = quote(self.string)
        if number < 0:
            self.builder.change(self.answer, look="bad", text="✗ absent")
            sentence = (
                f"Lookup returns −1. {sentence_case(string)} is absent: {self.failure or self.parse_view.why_absent()}."
            )
            return Told(sentence, "answer", [self.answer], STAGE)
        self.builder.change(self.answer, look="good", text=f"✓ ID {number}")
        found = f"Found: {string} has ID {number}." if self.accessed is None else f"ID {number} is {string}."
        return Told(found, "answer", [self.answer, *self.parse_view.string(number)], STAGE)
