"""The board on which the learner spells a front-coded phrase."""

from lzdict.lessons.exercises.boards.model import Board, BoardBuilder, Picks
from lzdict.lessons.exercises.front_coding import ReadEntry
from lzdict.reference.trie import letters
from lzdict.scenes.drawings import LETTERS_PER_LINE, ROW, LetterRow, caption, grid_place, phrase_label
from lzdict.scenes.wording import glyph, quote

SPARE_SLOTS = 2
REST_X = 70


def read_entry_board(exercise: ReadEntry) -> Board:
    builder = BoardBuilder(exercise, (1, 1))
    decoded = _draw_bucket(builder, exercise)
    alphabet = sorted({letter for phrase in exercise.phrases for letter in letters(phrase)})
    panel = builder.panel("Letters", column=1)
    keys = [builder.box(panel, *grid_place(index, ROW), glyph(letter)) for index, letter in enumerate(alphabet)]
    for key, letter in zip(keys, alphabet, strict=True):
        builder.target(key, f"Letter {quote(letter)}")
    panel, count = builder.panel("Your phrase", column=1), max(map(len, exercise.phrases)) + SPARE_SLOTS
    slots = [builder.box(panel, *grid_place(index, ROW), look="slot") for index in range(count)]
    builder.ask(keys[0], [slots[0]])

    builder.change(decoded, look="plain")
    builder.change(slots, look="hidden")
    answer = letters(exercise.phrases[-1])
    for position, (slot, letter) in enumerate(zip(slots, answer, strict=False)):
        builder.change(slot, look="grey" if position < exercise.event.shared else "good", text=glyph(letter))

    def reply(picks: Picks) -> str:
        return "".join(glyph(alphabet[pick]) for pick in picks)

    return builder.board("sequence", "Press its letters in order.", reply, slots[: len(answer)], slots)


def _draw_bucket(builder: BoardBuilder, exercise: ReadEntry) -> list[int]:
    """Draw the entries. Return the texts, hidden so far, that say which phrase each stands for."""
    panel, y, decoded = builder.panel("The bucket"), 0.0, []
    caption(builder, panel, 0, -ROW + 6, "shared")
    caption(builder, panel, REST_X - 12, -ROW + 6, "the rest", anchor="start")
    right = REST_X + 27 * min(max(len(rest) for _, rest in exercise.entries), LETTERS_PER_LINE)
    for number, (shared, rest), phrase in zip(exercise.numbers, exercise.entries, exercise.phrases, strict=True):
        phrase_label(builder, panel, -32, y, number, size=15)
        builder.box(panel, 0, y, str(shared), look="accent")
        decoded.append(builder.text(panel, right, y, f"is {quote(phrase)}", anchor="start", look="hidden"))
        y = LetterRow(builder, panel, y, letters(rest), look="plain", per_line=LETTERS_PER_LINE, x=REST_X).bottom + ROW
    return decoded
