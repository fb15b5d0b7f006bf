"""How each stored form of the LZ-trie shows the steps of a query. ``tell`` returns whether a step was its own."""

from functools import cache

from lzdict.reference import details, steps
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT
from lzdict.scenes.drawings import BIT_ROW, CELLS_PER_ROW, caption, grid_place, row_label
from lzdict.scenes.named_tries import NamedTrie
from lzdict.scenes.sentences import vector
from lzdict.scenes.stages.query_views import COMPARED, Query
from lzdict.scenes.stages.storage import BITS_TITLE, BucketDrawing, PathDrawing
from lzdict.scenes.wording import counted, ordinal, phrase_name, quote

TABLE_GAP = -62


class TrieView:
    """The LZ-trie with its pointers."""

    def __init__(self, query: Query) -> None:
        self.query, self.builder, self.result = query, query.builder, query.run.result
        self.trie = self._draw()

    def _draw(self) -> NamedTrie:
        trie = NamedTrie(self.builder, self.builder.panel("LZ-trie", grow=3), self.query.run)
        trie.name_all()
        return trie

    def start(self) -> list[int]:
        """Show where a lookup starts, and return what to keep in view."""
        self.trie.tree.walk(self.builder, [ROOT])
        return [self.trie.tree.nodes[ROOT]]

    def rest_on(self, phrase: int) -> list[int]:
        """Put the token on a phrase, and return the shapes that store it, with its name last."""
        shapes = self.trie.path_of(phrase)
        self.builder.mark("token", shapes[-1], () if self.query.looking_up else shapes[:-1])
        return shapes

    def tell(self, event: steps.Step) -> bool:
        if not isinstance(event, steps.LetterRead):
            return False
        self.trie.tree.walk(self.builder, [event.node])
        lit = [self.query.row.letters.read(event.position), *self.trie.tree.of(event.node)]
        self.query.say(f"Read {quote(self.result.trie.label[event.node])}. {self._move(event.node)}.", "match", lit)
        return True

    def _move(self, node: int) -> str:
        return f"The LZ-trie has {quote(self.result.text_of(node))}, so go on"


class PathView(TrieView):
    """The LZ-trie cut into paths, the bit vectors that number its phrases, and the table that renumbers them."""

    def _draw(self) -> NamedTrie:
        builder = self.builder
        panels = builder.panel("LZ-trie, cut into paths", grow=3), builder.panel(BITS_TITLE, column=1, grow=1.2)
        self.drawing = PathDrawing(builder, *panels, self.query.run)
        self.store = self.drawing.store
        self.places: dict[int, tuple[int, int]] = {}
        for number, path in enumerate(self.store.paths):
            self.drawing.colour(number)
            self.places |= {node: (number, offset) for offset, node in enumerate(path.nodes)}
        self.drawing.mark()
        self.table = self._draw_table(panels[1], self.drawing.rows["E"].bottom + TABLE_GAP)
        return self.drawing.trie

    def _draw_table(self, panel: int, top: float) -> list[int]:
        run, cells = self.query.run, []
        for index, phrase in enumerate(self.store.sorted_number):
            x, y = grid_place(index, BIT_ROW)
            if index % CELLS_PER_ROW == 0:
                row_label(self.builder, panel, top + y, "table")
            caption(self.builder, panel, x, top + y + 21, str(index + 1))
            style = {"hue": run.phrase_hue(phrase), **run.pointing(phrase)}
            cells.append(self.builder.box(panel, x, top + y, phrase_name(phrase), **style))
        return cells

    def _move(self, node: int) -> str:
        path, offset = self.places[node]
        return f"It stays on path {path}, at offset {offset}" if offset else f"It branches off to path {path}"

    def tell(self, event: steps.Step) -> bool:
        match event:
            case steps.Selected(vector="P" | "E") | steps.Ranked(vector="P" | "E"):
                question, result = self._purpose(event)
                self.query.say_bit_call(event, self.drawing.rows[event.vector].cells, question, "match", result)
            case steps.SlotMapped(path, offset, position, rank, phrase):
                means = "By the table," if self.query.looking_up else "So"
                sentence = (
                    f"{means} the node on path {path} at offset {offset} is phrase {self.query.run.chip(phrase)}."
                )
                lit = [self.table[rank - 1], self.drawing.rows["E"].cells[position], *self.rest_on(phrase)]
                self.query.say(sentence, "match", lit)
            case details.NodeLocated():
                self._locate(event)
            case details.Renumbered():
                self._renumber(event)
            case details.PathRead(path, offset, text):
                nodes = self.store.paths[path].nodes[: offset + 1]
                self.builder.mark("token", self.trie.tree.nodes[nodes[0]])
                sentence = f"Put the letters of path {path}, down to offset {offset}, in front: {quote(text)}."
                self.query.say(sentence, "match", [shape for node in nodes for shape in self.trie.tree.of(node)])
            case _:
                return super().tell(event)
        return True

    def _purpose(self, event: steps.Selected | steps.Ranked) -> tuple[str, str]:
        """Return the question that a rank or a select answers, and what follows from its answer."""
        if isinstance(event, steps.Ranked):
            if event.vector == "P":
                return "Which path is that node on?", f"Paths count from 0, so it is path {event.count - 1}."
            return "Which phrase ends at our node?", f"It is the {ordinal(event.count)} phrase along the paths."
        if event.vector == "P":
            return f"Where do the bits of path {event.k - 1} start?", ""
        name = self.query.run.chip(self.store.sorted_number[event.k - 1])
        return f"At which node does phrase {name} end? The table has it in place {event.k}.", ""

    def _locate(self, event: details.NodeLocated) -> None:
        cell, start = self.drawing.rows["E"].cells[event.position], event.position - event.offset
        self.builder.mark("bit", cell)
        verdict = "a 1 there, so a phrase ends" if event.is_phrase else "a 0 there, so no phrase ends"
        place = f"Add the offset: {start} + {event.offset} = {event.position}."
        self.query.say(f"{place} {vector('E')} has {verdict} on this node.", "match", [cell])

    def _renumber(self, event: details.Renumbered) -> None:
        run, cell, place = self.query.run, self.table[event.rank - 1], ordinal(event.rank)
        sentence = (
            f"Bit vector {vector('E')} counts the phrases along the paths, but their names and the phrase trie follow "
            "sorted order. A table translates between the two."
        )
        self.query.say(sentence, "match", [], context=[cell])
        self.builder.mark("bit", cell)
        in_sorted = f"{run.chip(event.phrase)}, the {ordinal(event.phrase + 1)} phrase in sorted order,"
        sentence = (
            f"Ours is the {place} phrase along the paths. There the table has {in_sorted} so that is its name."
            if self.query.looking_up
            else f"The table has {in_sorted} in place {event.rank}. So look for the {place} 1 of {vector('E')}."
        )
        self.query.say(sentence, "match", [*self.trie.path_of(event.phrase), cell])


class BucketView:
    """The sorted phrases, front coded. A ring closes in on the buckets that can still hold the key."""

    def __init__(self, query: Query) -> None:
        self.query, self.builder, self.phrases = query, query.builder, query.run.result.phrases
        panel = self.builder.panel("LZ-trie as front-coded buckets", grow=3)
        self.drawing = BucketDrawing(self.builder, panel, query.run)
        self.size = self.drawing.store.bucket_size
        self.shapes = [[*self.drawing.code(phrase), row[0]] for phrase, row in enumerate(self.drawing.rows)]
        self._quote = cache(quote)  # A long query compares the same texts thousands of times.
        self._begin("Search")

    def _compared(self, key: Text, phrase: int, order: int) -> str:
        return f"{self._quote(key)} {COMPARED[order]} {self._quote(self.phrases[phrase])}"

    def _begin(self, search: str) -> None:
        self.search, self.left = search, range(len(self.phrases))

    def _ring(self) -> None:
        if self.left:
            self.builder.mark("range", (self.shapes[self.left[0]][-1], self.shapes[self.left[-1]][-1]))

    def start(self) -> list[int]:
        self._ring()
        return self.shapes[0] if self.shapes else []

    def rest_on(self, phrase: int) -> list[int]:
        self._begin("Search")
        self.builder.mark("range", self.shapes[phrase][-1])
        return self.shapes[phrase]

    def tell(self, event: steps.Step) -> bool:
        match event:
            case steps.HeadCompared(key, phrase, order):
                self.left = range(self.left.start, phrase) if order < 0 else range(phrase, self.left.stop)
                compared = self._compared(key, phrase, order)
                self._probe(f"{self.search} the buckets: {compared}, the top of bucket {phrase // self.size}.", phrase)
            case steps.EntryScanned(key, phrase, order):
                self._probe(f"Scan the bucket: {self._compared(key, phrase, order)}.", phrase)
            case steps.KeyShortened():
                self._shorten(event)
            case details.HeadRecalled(key, phrase, order):
                where = "must start again from all buckets" if order < 0 else "can stay among the phrases just decoded"
                compared = self._compared(key, phrase, order)
                self.left = range(len(self.phrases)) if order < 0 else range(phrase, len(self.phrases))[: self.size]
                self._probe(f"{compared}, the head of this bucket. So the second search {where}.", phrase)
            case details.EntryRecalled(key, phrase, order):
                verdict = {-1: "so it is no phrase", 0: "which is the next phrase", 1: "so go on"}[order]
                self.left = range(phrase, phrase + 1)
                self._probe(f"{self._compared(key, phrase, order)}, {verdict}.", phrase)
            case details.EntryDecoded(phrase, text):
                self.builder.mark("range", self.shapes[phrase][-1])
                self.query.say(f"{self._entry(phrase)}: {quote(text)}.", "match", self.shapes[phrase])
            case _:
                return False
        return True

    def _probe(self, sentence: str, phrase: int) -> None:
        cell = self.query.row.letters.cells[self.query.row.position]
        self._ring()
        self.builder.mark("cursor", cell)
        self.query.say(sentence, "match", self.shapes[phrase], context=[cell])

    def _shorten(self, event: steps.KeyShortened) -> None:
        row = self.query.row
        self._ring()
        self._begin("Second search of")
        lit = [*self.shapes[event.phrase], *(row.letters.read(row.position + k) for k in range(len(event.key)))]
        sentence = (
            f"The nearest phrase before it, {quote(self.phrases[event.phrase])}, is no prefix of it. Only what they "
            f"share, {quote(event.key)}, can be the next phrase: a second search looks for that."
        )
        self.query.say(sentence, "match", lit)

    def _entry(self, phrase: int) -> str:
        shared, rest = self.drawing.store.entries[phrase]
        if phrase % self.size == 0:
            return f"Start at the top of bucket {phrase // self.size}, which is stored whole"
        return f"Keep {counted(shared, 'letter')} of that, and add {quote(rest)}"
