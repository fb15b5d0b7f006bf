"""The boards on which the learner cuts a string, or prunes the trie."""

from collections.abc import Sequence
from itertools import accumulate, compress

from lzdict.lessons.exercises.boards.model import Board, BoardBuilder, Picks, State
from lzdict.lessons.exercises.model import Exercise, spelled
from lzdict.lessons.exercises.parsing import BAR, CutPhrase, Prune, Reparse
from lzdict.reference import steps
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.drawings import LETTER_PITCH, LetterRow, children_among, letters_per_line, word_rows
from lzdict.scenes.model import Point
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.trees import TreeShapes, draw_tree
from lzdict.scenes.wording import glyph, quote

SPREAD = 1.7
LETTERS_PER_LINE = 8
MOST_LEAVES_BELOW = 5
GAP_SIZE = (14, 34)
NODE_STATES = (State("kept", "plain"), State("pruned", "bad", "✗"))


class _RoomyRow(LetterRow):
    """A word with room between its letters for a finger."""

    def __init__(self, builder: BoardBuilder, word: Text) -> None:
        per_line = min(letters_per_line([word]), LETTERS_PER_LINE)
        super().__init__(builder, builder.panel("The string"), 0, letters(word), per_line=per_line, line_height=44)
        self.board, self.word = builder, word

    def place(self, position: int) -> Point:
        x, y = super().place(position)
        return x * SPREAD, y

    def gap(self, stop: int) -> Point:
        x, y = self.place(stop - 1)
        return x + self.direction * LETTER_PITCH * SPREAD / 2, y

    def offer(self, start: int, stops: range, look: str) -> list[int]:
        """Let the learner cut after these numbers of letters, and return the gaps. A pressed one gets the ``look``."""
        gaps = [self.board.box(self.panel, *self.gap(stop), "", *GAP_SIZE, look="slot") for stop in stops]
        for gap, stop in zip(gaps, stops, strict=True):
            self.board.target(
                gap, f"Gap after {quote(self.word[start:stop])}", State("not cut", "slot"), State("cut", look)
            )
        self.board.change(self.cells[start:], look="plain")
        return gaps


def _builder_for(exercise: Exercise, run: Recording, nodes: Sequence[int]) -> BoardBuilder:
    """A flat trie goes under the string, which leaves both the whole width. A tall one goes beside it."""
    leaves = len(nodes) + 1 - len(children_among(run.result.trie, nodes))
    return BoardBuilder(exercise, (1,) if leaves <= MOST_LEAVES_BELOW else (1, 1))


def draw_trie(builder: BoardBuilder, title: str, run: Recording, nodes: Sequence[int]) -> TreeShapes:
    """Draw some nodes of the LZ-trie, in the second column if there is one."""
    trie, panel = run.result.trie, builder.panel(title, column=min(1, len(builder.columns) - 1), grow=2.4)
    labels = {node: glyph(trie.label[node]) for node in nodes}
    return draw_tree(builder, panel, children_among(trie, nodes), labels)


def _cuts(run: Recording, stage: str, word: int) -> list[steps.PhraseAdded | steps.PhraseReused]:
    cuts = (event for event in run.stages[stage] if isinstance(event, steps.PhraseAdded | steps.PhraseReused))
    return [event for event in cuts if event.word == word]


def cut_board(exercise: CutPhrase) -> Board:
    run, event = record(exercise.words), exercise.event
    is_new, path = isinstance(event, steps.PhraseAdded), run.result.trie.path(event.node)
    nodes = range(1, exercise.known + is_new + 1)
    builder = _builder_for(exercise, run, nodes)
    row = _RoomyRow(builder, exercise.word)
    tree = draw_trie(builder, "The LZ-trie so far", run, nodes)
    if is_new:
        builder.change(tree.of(event.node), look="hidden")
    for done in _cuts(run, "first-pass", event.word):
        if done.start < event.start:
            row.cut(done.start, done.stop, run.hue(done.node))
    gaps = row.offer(event.start, range(event.start + 1, event.start + len(exercise.choices) + 1), "bad")
    builder.ask(gaps[0], [tree.nodes[path[0] if path[is_new:] else ROOT]])

    builder.change(gaps, look="hidden")
    if is_new:
        tree.sprout(builder, event.node)
    builder.change(tree.nodes[event.node], hue=run.hue(event.node))
    lit = [*tree.along(path), *row.cut(event.start, event.stop, run.hue(event.node))]
    return builder.board("one", "Press the gap where the phrase ends.", lambda picks: exercise.choices[picks[0]], lit)


def reparse_board(exercise: Reparse) -> Board:
    run = record(exercise.words)
    word, nodes = run.result.words[exercise.index], range(1, len(run.result.trie.parent))
    builder = _builder_for(exercise, run, nodes)
    row = _RoomyRow(builder, word)
    tree = draw_trie(builder, "The finished LZ-trie", run, nodes)
    gaps, cuts = row.offer(0, range(1, len(word)), "thick"), _cuts(run, "reparse", exercise.index)
    builder.ask(gaps[0], [tree.nodes[run.result.trie.path(cuts[0].node)[0]]])

    builder.change(gaps, look="hidden")
    lit = []
    for event in reversed(cuts):
        builder.change(tree.nodes[event.node], hue=run.hue(event.node))
        lit += tree.along(run.result.trie.path(event.node))
        row.cut(event.start, event.stop, run.hue(event.node))

    def reply(picks: Picks) -> str:
        return "".join(glyph(letter) + BAR * cut for letter, cut in zip(letters(word), [*picks, 0], strict=True))

    return builder.board("each", "Press each gap where a phrase ends.", reply, lit)


def draw_parses(builder: BoardBuilder, panel: int, run: Recording) -> None:
    """Draw all strings as the reparse cuts them."""
    for row, parse in zip(word_rows(builder, panel, run.result.words, ""), run.result.parses, strict=True):
        stops = list(accumulate(len(run.result.phrases[phrase]) for phrase in parse))
        for start, stop, phrase in zip([0, *stops], stops, parse, strict=False):
            row.cut(start, stop, run.phrase_hue(phrase))


def prune_board(exercise: Prune) -> Board:
    builder, run = BoardBuilder(exercise, (1, 1.3)), record(exercise.words)
    draw_parses(builder, builder.panel("The reparse"), run)
    nodes = sorted(range(1, len(run.result.trie.parent)), key=run.result.text_of)
    tree = draw_trie(builder, "The LZ-trie", run, nodes)
    for node in nodes:
        builder.target(tree.nodes[node], f"Node {quote(run.result.text_of(node))}", *NODE_STATES)
    builder.ask(tree.nodes[nodes[0]])

    for node in run.result.phrase_nodes:
        builder.change(tree.nodes[node], hue=run.hue(node), look="strong")
    gone = [event.node for event in exercise.pruned]
    builder.change((tree.nodes[node] for node in gone), look="bad", text="✗")
    builder.change((tree.edges[node] for node in gone), look="faded")

    def reply(picks: Picks) -> str:
        return "\n".join(spelled(run.result.text_of(node)) for node in compress(nodes, picks))

    return builder.board("each", "Press each node that goes.", reply, [tree.nodes[node] for node in gone])
