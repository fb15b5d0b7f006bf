"""The strings in the order of their IDs, each as the names of its phrases."""

from lzdict.reference import steps
from lzdict.scenes.builder import CELL, SceneBuilder
from lzdict.scenes.drawings import LINE, PITCH, ROW, caption, row_label
from lzdict.scenes.model import text_width
from lzdict.scenes.recording import Recording
from lzdict.scenes.wording import isolated, phrase_name, shown

PHRASES_PER_LINE = 8
WORD_SIZE = 13


def parse_rows(builder: SceneBuilder, panel: int, run: Recording, cut: bool = False) -> list[list[int]]:
    """Place a row for each ID, with its string at the end, which has bars between its phrases if it is ``cut``.

    Return each parse's cells, and then its ID's label.
    """
    rows, top = [], 0.0
    for number in range(len(run.result)):
        parse, label = run.result.linear.read(number, steps.ignore), row_label(builder, panel, top, str(number))
        cells, x, y = [], float(-PITCH), top
        for k, phrase in enumerate(parse):
            x, y = k % PHRASES_PER_LINE * PITCH, top + k // PHRASES_PER_LINE * LINE
            hue = run.phrase_hue(phrase)
            cells.append(builder.box(panel, x, y, phrase_name(phrase), hue=hue, **run.pointing(phrase)))
        word = (
            "|".join(shown(run.result.phrases[phrase]) for phrase in parse) if cut else shown(run.result.access(number))
        )
        x += PITCH - 5
        if parse and x + text_width(word, WORD_SIZE) > PHRASES_PER_LINE * PITCH:
            x, y = -CELL / 2, y + LINE - 5
        caption(builder, panel, x, y, isolated(word), anchor="start", size=WORD_SIZE)
        rows.append([*cells, label])
        top = y + ROW
    return rows
