"""Remove rare phrases: the same set with ever larger ``min_uses``."""

from lzdict.inside.plain import Sweep
from lzdict.lessons.pages.blocks import Block, Board, Link, Row, Stage
from lzdict.lessons.pages.inside.board import Changes, board
from lzdict.lessons.pages.parts import paragraphs
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.real.sweep import smallest, sweep_scene
from lzdict.scenes.word_set import WordSet

_HOW = (
    "The setting min_uses removes each node of the LZ-trie that fewer phrases than that end at or pass through, and "
    "cuts the strings again. So a rare phrase stays if it is a single letter, or the start of longer phrases. The "
    "parses do not grow smoothly: whenever the number of phrases falls below a power of two, each phrase's number "
    'takes one bit less. Sizes count every byte. In a program, lzdict.build(strings, min_uses="auto") tries the '
    "values up to 16."
)


def rare_blocks(sweep: Sweep, method: str) -> list[Block]:
    few_words = Link(
        "Step through the removal on a few words", "reparse", {"min_uses": "2"}, WordSet(EXAMPLES["rare"].words)
    )
    return [
        _lead(sweep, method),
        Stage(sweep_scene(sweep, method)),
        Row([few_words]),
        paragraphs(aside=_HOW),
    ]


def _lead(sweep: Sweep, method: str) -> Board:
    rounds, best = sweep["rounds"], smallest(sweep, method)
    once = rounds[0]["by_uses"][0] / max(rounds[0]["phrases"], 1)
    sentence = (
        f"In this dictionary, {once:.0%} of the phrases are used only once. Move the slider to remove those that have "
        "too few uses to earn their room. This is not from the paper."
    )
    to_try: dict[str, Changes] = {
        f"Go to the smallest: min_uses = {rounds[best]['min_uses']}": {"step": best + 1},
        f"Go to the end: min_uses = {rounds[-1]['min_uses']}": {"step": len(rounds)},
    }
    return board(sentence, to_try)
