"""The board of the open exercises: the learner spells words in a grid, and sees what the algorithm makes of them.

It has no step that answers. Each verdict brings the board of the words that it is about.
"""

from itertools import groupby

from lzdict.lessons.exercises.boards.model import Board, BoardBuilder, Picks, State
from lzdict.lessons.exercises.boards.parsing import draw_trie
from lzdict.lessons.exercises.challenges import Challenge
from lzdict.reference import steps
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.drawings import LETTERS_PER_LINE, PITCH, ROW, LetterRow
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.word_set import WordSet, as_word
from lzdict.scenes.wording import glyph

ALPHABET = ("a", "b", "c", "")
LEAST_ROWS, LEAST_COLUMNS = 3, 7
PASSES = {"first-pass": "old", "reparse": "new"}


def words_board(exercise: Challenge, words: WordSet) -> Board:
    builder, run = BoardBuilder(exercise, (1, 1.1, 1)), record(words)
    grid = _draw_grid(builder, [list(map(as_word, letters(word))) for word in run.result.words])
    root = _draw_outcome(builder, run)
    _draw_cuts(builder, run)
    builder.ask(builder.targets[0].shape, [root])

    def reply(picks: Picks) -> str:
        chosen = iter(picks)
        return " ".join("".join(cell[next(chosen)] for cell in row) for row in grid)

    instruction = "Press a cell to change its letter, or type any words."
    return Board(builder.finish(), "each", instruction, tuple(builder.targets), reply)


def _draw_grid(builder: BoardBuilder, words: list[list[str]]) -> list[list[tuple[str, ...]]]:
    """Draw the words with empty cells to grow into, and return the letters that each cell goes through."""
    panel, y, grid = builder.panel("Your words"), 0.0, []
    for number, word in enumerate([*words, *[[]] * max(1, LEAST_ROWS - len(words))], 1):
        grid.append([_cycle(letter) for letter in [*word, *[""] * max(1, LEAST_COLUMNS - len(word))]])
        for position, cycle in enumerate(grid[-1]):
            line, column = divmod(position, LETTERS_PER_LINE)
            states = [State(sign or "empty", "plain" if sign else "slot", sign and glyph(sign)) for sign in cycle]
            cell = builder.box(panel, column * PITCH, y + line * PITCH, states[0].text, look=states[0].look)
            builder.target(cell, f"Word {number}, letter {position + 1}", *states)
        y = builder.shapes[-1].y + ROW
    return grid


def _cycle(letter: str) -> tuple[str, ...]:
    start = ALPHABET.index(letter) if letter in ALPHABET else 0
    return tuple(dict.fromkeys((letter, *ALPHABET[start:], *ALPHABET)))


def _draw_outcome(builder: BoardBuilder, run: Recording) -> int:
    """Draw the trie with what the repair added and what pruning removed, and return its root."""
    tree = draw_trie(builder, "LZ-trie (+ repaired, ✗ pruned)", run, range(1, len(run.result.trie.parent)))
    for node in run.result.phrase_nodes:
        builder.change(tree.nodes[node], hue=run.hue(node))
    for event in (*run.stages["repair"], *run.stages["prune"]):
        if isinstance(event, steps.LetterAdded):
            builder.change(tree.nodes[event.node], look="good", text="+")
        elif isinstance(event, steps.NodePruned):
            builder.change(tree.nodes[event.node], look="bad", text="✗")
    return tree.nodes[ROOT]


def _draw_cuts(builder: BoardBuilder, run: Recording) -> None:
    panel, y = builder.panel("The old and the new parse", column=2), 0.0
    cuts = [
        (event.word, label, event)
        for stage, label in PASSES.items()
        for event in run.stages[stage]
        if isinstance(event, steps.PhraseAdded | steps.PhraseReused)
    ]
    for (word, label), group in groupby(sorted(cuts, key=lambda cut: cut[0]), key=lambda cut: cut[:2]):
        string = letters(run.result.words[word])
        row = LetterRow(builder, panel, y, string, label, per_line=min(len(run.result.words[word]), LETTERS_PER_LINE))
        for *_, event in group:
            row.cut(event.start, event.stop, run.hue(event.node))
        y = row.bottom + (PITCH if label == "old" else ROW + 8)
