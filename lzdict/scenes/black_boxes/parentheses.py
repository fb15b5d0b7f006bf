"""How the path-decomposed trie's shape becomes parentheses, and how a query walks down and climbs up in them."""

from functools import lru_cache

from lzdict.reference import parentheses, steps
from lzdict.reference import parenthesized_trie as moves
from lzdict.reference.parenthesized_trie import ParenthesizedTrie
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.black_boxes.shape_drawing import ShapeDrawing
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import LetterRow, letters_per_line
from lzdict.scenes.model import LETTER, PHRASE, STAGE, Scene
from lzdict.scenes.narration import narrate
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.word_set import WordSet, as_word, is_text
from lzdict.scenes.wording import counted, ordinal, quote

CODE = {
    "cut": "cut the trie into paths",
    "write": "per path: a ( per child, then a )",
    "read": "down: read along the path; to leave it,",
    "open": "  find the ( with that letter,",
    "child": "  and go on after its )",
    "close": "up: select the ) before the path;",
    "parent": "  its ( is one of the parent's",
}


class WalkStarted(steps.Step):
    """Marks the step at which building is over."""


@lru_cache(maxsize=16)
def suggested_text(wordset: WordSet) -> str:
    """Return a phrase that shows much: the longest of those whose walk changes path most often."""
    result = record(wordset).result
    stored = ParenthesizedTrie(result.trie, result.phrase_nodes)

    def interest(phrase: Text) -> tuple[int, int]:
        events: list[steps.Step] = []
        stored.walk(phrase, events.append)
        return sum(isinstance(event, moves.ChildEntered) for event in events), len(phrase)

    return as_word(max((p for p in result.phrases if is_text(as_word(p))), key=interest, default=""))


@lru_cache(maxsize=16)
def parentheses_scene(wordset: WordSet, text: str | None = None) -> Scene:
    """Return the shape being written, a walk along ``text``, and the climb back. The words have at least one letter."""
    return _Parentheses(record(wordset), wordset.in_unit(suggested_text(wordset) if text is None else text)).scene()


class _Parentheses:
    def __init__(self, run: Recording, text: Text) -> None:
        self.result, self.text = run.result, text
        self.events: list[steps.Step] = []
        self.stored = ParenthesizedTrie(run.result.trie, run.result.phrase_nodes, self.events.append)
        self.builder = builder = SceneBuilder("The trie as parentheses", tuple(CODE.values()), columns=(1.1, 1))
        panel = builder.panel("The text to follow")
        self.row = LetterRow(builder, panel, 0, letters(text), per_line=letters_per_line([text]))
        self.paths = [event.nodes for event in self.events if isinstance(event, steps.PathCut)]
        self.drawing = ShapeDrawing(builder, run, self.stored, self.paths)
        self.cells, self.nodes = self.drawing.cells, self.drawing.trie.tree
        self.matched = self.path = self.offset = self.partner = 0
        self.line = ""

    def _step(self, sentence: str, line: str, lit: list[int], event: steps.Step | None, level: int = PHRASE) -> None:
        self.builder.step(sentence, list(CODE).index(line), level, lit, event)

    def scene(self) -> Scene:
        self.builder.step(
            "Each path of the LZ-trie is stored as a string. But which path hangs from which? Pointers would take 32 "
            "bits a path or more. Parentheses say it in 2.",
            context=[self.nodes.nodes[ROOT]],
        )
        self._build()
        self._stand_on(0, 0, 1)
        sentence = f"Now follow {quote(self.text)} down. Start on path 0, whose parentheses begin at position 1."
        self._step(sentence, "read", [self.cells[1]], WalkStarted(), STAGE)
        events: list[steps.Step] = []
        matched, path, offset = self.stored.walk(self.text, events.append)
        narrate(self.builder, events, self._show)
        self._turn(matched, path, offset)
        events = []
        spelled = self.stored.spell(path, offset, self.text[:0], events.append)
        narrate(self.builder, events, self._show)
        self.builder.change(self.row.cells[:matched], look="good")
        sentence = f"Path 0 has no parent, so the node spells {quote(spelled)}. Neither way used a pointer."
        self._step(sentence, "parent", [self.drawing.tree.nodes[0], *self.row.cells[:1]], None, STAGE)
        return self.builder.finish(("letter", "move", "path", "stage"))

    def _build(self) -> None:
        drawing = self.drawing
        for event in self.events:
            if isinstance(event, steps.PathCut):
                self._step(self._cut_sentence(event.path), "cut", drawing.cut(event.path), event)
        sentence = (
            "Write one “(” to start with, so that all will pair up. Then come the paths, in the order of their numbers."
        )
        self._step(sentence, "write", drawing.write(0, [0]), None, STAGE)
        for event in self.events:
            if isinstance(event, moves.ChildrenWritten):
                children = drawing.children[event.path]
                self.builder.mark("path", drawing.tree.nodes[event.path])
                sentence = f"No path leaves path {event.path}, so write only a “)”."
                if children:
                    sentence = (
                        f"Path {event.path} is left by {counted(len(children), 'path')}. Put each aside as a “(” with "
                        "its letter, so that the next in number is last. Then write a “)”."
                    )
                lit = [drawing.tree.nodes[event.path], *drawing.write(event.start, [*children, event.path])[::-1]]
                self._step(sentence, "write", lit, event)
        self.least = drawing.show_excess()
        sentence = (
            f"That is {counted(len(self.cells), 'bit')} for {counted(len(self.paths), 'path')}. The excess is how "
            "many “(” are still without a partner. Each block keeps its least excess, so a search can skip blocks."
        )
        self._step(sentence, "write", self.least[:1], None, STAGE)

    def _cut_sentence(self, path: int) -> str:
        leaf = quote(self.result.text_of(self.paths[path][-1]))
        if path == 0:
            return f"Path 0 starts at the root, and always takes the child with the most leaves, down to {leaf}."
        origin = f"Path {path} leaves path {self.drawing.parents[path]} by {quote(self.drawing.letters[path])}"
        return f"{origin}, down to {leaf}."

    def _stand_on(self, path: int, offset: int, position: int, *, walking: bool = False) -> list[int]:
        """Put a token in each of the three pictures, and return the trie's node."""
        node, self.path, self.offset = self.paths[path][offset], path, offset
        self.builder.mark("token", self.nodes.nodes[node], [self.nodes.edges[node]] if walking else [])
        self.builder.mark("path", self.drawing.tree.nodes[path])
        self.builder.mark("position", self.cells[position])
        return [self.nodes.nodes[node]]

    def _read(self) -> tuple[int, str]:
        """Take the text's next letter, and return its cell and its name."""
        self.matched += 1
        return self.row.read(self.matched - 1), quote(self.text[self.matched - 1 : self.matched])

    def _turn(self, matched: int, path: int, offset: int) -> None:
        reason = "The text is used up" if matched == len(self.text) else "Nothing here goes on with the next letter"
        own = self.text[matched - offset : matched]
        self.builder.change(self.row.cells[:matched], look="soft")
        self.builder.change(self.row.cells[matched - offset : matched], look="accent")
        self.builder.mark("token", node := self.nodes.nodes[self.paths[path][offset]])
        sentence = (
            f"{reason}, so the walk ends at (path {path}, offset {offset}). An access starts from such a pair, and "
            f"climbs. The path's own letters give {quote(own)}."
        )
        self._step(sentence, "close", [node], None, STAGE)

    def _show(self, event: steps.Step) -> None:
        match event:
            case moves.LabelFollowed(path, offset, position):
                cell, letter = self._read()
                lit = [cell, *self._stand_on(path, offset, position, walking=True)]
                self._step(f"Read {letter}: path {path} has it next.", "read", lit, event, LETTER)
            case moves.BranchFound(path, offset, position):
                cell, letter = self._read()
                self._stand_on(path, offset, position)
                sentence = f"Path {path} does not go on with {letter}, but a branch does. Its “(” is at {position}."
                self._step(sentence, "open", [cell, self.cells[position]], event)
            case moves.ChildEntered(path, skipped, position):
                sentence = (
                    f"The child's parentheses come next. The pair spans {skipped} “)”, and each ends a "
                    f"path, so this is path {self.path} + {skipped} = {path}."
                )
                self._step(
                    sentence, "child", [*self._stand_on(path, 0, position, walking=True), self.cells[position]], event
                )
            case moves.CloseFound(path, position):
                self._stand_on(path, 0, position)
                sentence = f"Path {path} comes just after the {ordinal(path)} “)”. A select finds that at {position}."
                self._step(sentence, "close", [self.cells[position]], event)
            case moves.ParentEntered():
                self._enter_parent(event)
            case _:
                self._show_match(event)

    def _enter_parent(self, event: moves.ParentEntered) -> None:
        sentence = (
            f"The pair spans {event.skipped} “)”, so the parent is path {self.path} − {event.skipped} = "
            f"{event.path}. The branch leaves it at offset {event.offset}. Its letters down to "
            f"there, and the branch's letter, go in front: {quote(event.text)}."
        )
        self.builder.change(self.row.cells[self.matched - len(event.text) : self.matched], look="accent")
        self._step(sentence, "parent", self._stand_on(event.path, event.offset, self.partner), event)

    def _show_match(self, event: steps.Step) -> None:
        match event:
            case parentheses.Matched(position, partner):
                self.partner, self.line = partner, "child" if partner > position else "parent"
                self._stand_on(self.path, self.offset, partner)
                sentence = (
                    f"Its partner is the “)” at {partner}, the first that brings the excess back down."
                    if partner > position
                    else f"Its partner is the “(” at {partner}, the last that starts from the same excess."
                )
                self._step(sentence, self.line, [self.cells[position], self.cells[partner]], event)
            case parentheses.BlockScanned(start, stop, excess, found):
                self.builder.mark("position", self.cells[start:stop])
                sentence = f"Scan within the block for the excess {excess}: {'there it is' if found else 'not here'}."
                self._step(sentence, self.line, self.cells[start:stop], event, LETTER)
            case parentheses.BlockChosen(block, excess):
                self.builder.mark("position", self.least[block])
                sentence = (
                    f"This is the nearest block that gets down to {excess}. A tree of minima over the blocks finds it "
                    "in a few steps, however far it is."
                )
                self._step(sentence, self.line, [self.least[block]], event, LETTER)
