"""Page 6: lookup and access, through any form of the LZ-trie and any layout of the phrase trie."""

from lzdict.reference import steps
from lzdict.reference.dictionary import POINTERS
from lzdict.reference.steps import Text
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.model import PHRASE, STAGE, Scene
from lzdict.scenes.narration import narrate
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.stages.query_parses import LinearView, PhraseTrieView
from lzdict.scenes.stages.query_phrases import BucketView, PathView, TrieView
from lzdict.scenes.stages.query_views import Query, QueryRow
from lzdict.scenes.word_set import WordSet, is_text
from lzdict.scenes.wording import LONGEST_PARSE, quote, sentence_case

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
        return _QueryScene(run, run.result.access(id, events.append), id, events).scene()
    string = wordset.in_unit(suggested_query(wordset) if q is None else q)
    run.result.lookup(string, events.append)
    return _QueryScene(run, string, None, events).scene()


class _QueryScene:
    """It tells the cuts and the answer, and leaves the other steps to the views of the two tries."""

    def __init__(self, run: Recording, string: Text, accessed: int | None, events: list[steps.Step]) -> None:
        self.run, self.string, self.accessed, self.events = run, string, accessed, events
        result, looking_up = run.result, accessed is None
        code = LOOKUP_CODE if looking_up else ACCESS_CODE
        lines = [name for name in code if name not in UNUSED_LINES[result.layout]]
        title = f"Lookup of {quote(string)}" if looking_up else f"Access of ID {accessed}"
        columns = (1, 1.1 if result.layout == POINTERS else 1.35)
        self.builder = builder = SceneBuilder(title, [code[name] for name in lines], columns)
        parse = tuple(event.phrase for event in events if isinstance(event, steps.PhraseFound | steps.PhraseSpelled))
        self.row = QueryRow(builder, run, string, parse, looking_up)
        self.query = Query(builder, run, lines, self.row, looking_up)
        self.phrase_view = PHRASE_VIEWS[result.form](self.query)
        self.parse_view = (PhraseTrieView if result.layout == POINTERS else LinearView)(self.query)
        self.failure = ""

    def scene(self) -> Scene:
        if self.accessed is None:
            opening = (
                f"Look up {quote(self.string)}: first cut it into phrases with the LZ-trie, then search for that parse."
            )
            context = [*self.phrase_view.start(), *self.row.letters.cells[:1]]
        else:
            opening = f"Access ID {self.accessed}: first read its parse, then spell each phrase with the LZ-trie."
            context = [*self.row.letters.cells[:1], *self.parse_view.start(self.accessed)]
        self.query.say(opening, "start", [], STAGE, context)
        narrate(self.builder, self.events, self._show)
        return self.builder.finish(("letter", "phrase/probe", "string", "stage"))

    def _show(self, event: steps.Step) -> None:
        self.query.event = event
        match event:
            case steps.PhraseFound(phrase=phrase):
                self._found(phrase)
            case steps.PhraseSpelled(phrase=phrase):
                self._spelled(phrase)
            case steps.PhraseMissing(start):
                self.builder.change(self.row.letters.cells[start:], look="bad")
                self.failure = f"the greedy match of {quote(self.string[start:])} does not end on a phrase"
                sentence = f"{sentence_case(self.failure)}. For a string of the set it always does."
                self.query.say(sentence, "cut", [self.row.letters.cells[start]], PHRASE)
            case steps.Answered(number):
                self._answer(number)
            case _ if not self.phrase_view.tell(event):
                self.parse_view.tell(event)

    def _found(self, phrase: int) -> None:
        row, run, stored = self.row, self.run, self.phrase_view.rest_on(phrase)
        lit = [*stored, *row.cut(), row.name(row.done - 1, stored[-1])]
        state = "is" if row.position == len(self.string) else "so far is"
        sentence = f"The longest match is {quote(run.result.phrases[phrase])}, phrase {run.chip(phrase)}."
        parse = run.chips(row.parse[: row.done]) if row.done <= LONGEST_PARSE else f"{row.done:,} phrases long"
        self.query.say(f"{sentence} The parse {state} {parse}.", "cut", lit, PHRASE)

    def _spelled(self, phrase: int) -> None:
        stored, cells = self.phrase_view.rest_on(phrase), self.row.cut()
        for cell in cells:
            self.builder.change(cell, text=self.builder.shapes[cell].text)
            self.builder.travel(cell, stored[-1])
        text, so_far = quote(self.run.result.phrases[phrase]), quote(self.string[: self.row.position])
        sentence = f"Phrase {self.run.chip(phrase)} is {text}, which makes {so_far}."
        self.query.say(sentence, "cut", [*stored, *cells], PHRASE)

    def _answer(self, number: int) -> None:
        string, answer = quote(self.string), self.row.answer
        if number < 0:
            self.builder.change(answer, look="bad", text="✗ absent")
            reason = self.failure or self.parse_view.why_absent()
            self.query.say(
                f"Lookup returns −1. {sentence_case(string)} is absent: {reason}.", "answer", [answer], STAGE
            )
            return
        self.builder.change(answer, look="good", text=f"✓ ID {number}")
        found = f"Found: {string} has ID {number}." if self.accessed is None else f"ID {number} is {string}."
        self.query.say(found, "answer", [*self.parse_view.string(number), answer], STAGE)
