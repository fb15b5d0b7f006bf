"""The boards on which the learner counts in a bit vector, writes one, probes a parse or decodes an ID."""

from collections.abc import Sequence

from lzdict.lessons.exercises.arrays import DROP_FIRST, Decode, NextProbe, Rank, Select, WriteC
from lzdict.lessons.exercises.boards.model import Board, BoardBuilder, Picks, State
from lzdict.lessons.exercises.model import spelled
from lzdict.reference import steps
from lzdict.reference.bits import BitVector
from lzdict.scenes.drawings import (
    BIT_ROW,
    CELLS_PER_ROW,
    PITCH,
    ROW,
    BitRow,
    bit_look,
    caption,
    grid_place,
    phrase_label,
    row_label,
    vector_label,
)
from lzdict.scenes.model import text_width
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.wording import ordinal, phrase_name, quote, shown

ALPHABET_WIDTH = 330
SPARE_SLOTS = 2
BIT_STATES = (State("0", bit_look(0), "0"), State("1", bit_look(1), "1"))


def _choice(builder: BoardBuilder, shape: int, label: str, look: str = "plain") -> None:
    text = builder.shapes[shape].text
    builder.target(shape, label, State("", look, text), State("chosen", "bad", text))


def _number(picks: Picks) -> str:
    return str(picks[0])


def _given_bits(builder: BoardBuilder, panel: int, top: float, vector: BitVector) -> BitRow:
    row = BitRow(builder, panel, top, vector, {})
    row.reveal()
    return row


def _phrase_cell(builder: BoardBuilder, panel: int, x: float, y: float, run: Recording, phrase: int) -> int:
    return builder.box(panel, x, y, phrase_name(phrase), hue=run.phrase_hue(phrase))


def _parse_rows(builder: BoardBuilder, panel: int, run: Recording) -> list[list[int]]:
    """Draw the parses by ID, and return each one's cells."""
    return [
        [_phrase_cell(builder, panel, k * PITCH, number * ROW, run, phrase) for k, phrase in enumerate(parse)]
        for number, parse in enumerate(sorted(run.result.parses))
    ]


def rank_board(exercise: Rank) -> Board:
    builder, event = BoardBuilder(exercise), exercise.event
    cells = _given_bits(builder, builder.panel(f"The bit vector {event.vector}"), 0, exercise.vector).cells
    panel = builder.panel("Your answer")
    numbers = [builder.box(panel, *grid_place(count, ROW), str(count)) for count in range(len(cells) + 1)]
    for count, shape in enumerate(numbers):
        _choice(builder, shape, f"Rank {count}")
    builder.ask(numbers[0], [cells[event.position]])

    builder.change(numbers[event.count], look="good")
    builder.mark("range", cells[max(0, event.position - event.position % CELLS_PER_ROW) : event.position + 1])
    counted = [
        cell for cell, bit in zip(cells[: event.position + 1], exercise.vector.bits, strict=False) if bit == event.bit
    ]
    return builder.board("one", "Press the number.", _number, [*counted, numbers[event.count]])


def select_board(exercise: Select) -> Board:
    builder, event = BoardBuilder(exercise), exercise.event
    cells = _given_bits(builder, builder.panel(f"The bit vector {event.vector}"), 0, exercise.vector).cells
    for position, (cell, bit) in enumerate(zip(cells, exercise.vector.bits, strict=True)):
        _choice(builder, cell, f"Position {position}, a {bit}", bit_look(bit))
    alike = [
        builder.shapes[cell] for cell in cells[: event.position + 1] if builder.shapes[cell].text == str(event.bit)
    ]
    counts = [caption(builder, at.panel, at.x, at.y - 22, ordinal(k), look="hidden") for k, at in enumerate(alike, 1)]
    builder.ask(cells[0])

    builder.change(counts, look="soft")
    builder.change(cells[event.position], look="good")
    return builder.board("one", "Press the bit.", _number, [cells[event.position]])


def write_c_board(exercise: WriteC) -> Board:
    builder, run = BoardBuilder(exercise, (1, 2.2)), record(exercise.words, DROP_FIRST)
    panel, vector = builder.panel("Parses, by ID"), run.result.linear.vectors["C"]
    rows = _parse_rows(builder, panel, run)
    for number in range(len(rows)):
        row_label(builder, panel, number * ROW, str(number))
    panel = builder.panel("Your bit vector C", column=1)
    cells = _given_bits(builder, panel, 0, vector).cells
    builder.change(cells, look=bit_look(0), text="0")
    for position, cell in enumerate(cells):
        builder.target(cell, f"Bit {position}", *BIT_STATES)
    ones = [cells[event.position] for event in exercise.counts]
    places = (builder.shapes[cell] for cell in ones)
    names = [
        phrase_label(builder, panel, at.x, at.y - 24, phrase, look="hidden", hue=run.phrase_hue(phrase))
        for phrase, at in enumerate(places)
    ]
    builder.ask(cells[0])

    builder.change(ones, look=bit_look(1), text="1")
    builder.change(names, look="plain")
    instruction = "Press the cells that hold a 1, or type 0s and 1s into them."
    return builder.board("each", instruction, lambda picks: "".join(map(str, picks)), ())


def probe_board(exercise: NextProbe) -> Board:
    builder = BoardBuilder(exercise)
    panel, answer = builder.panel("Parses, by ID"), int(exercise.answer)
    rows = _parse_rows(builder, panel, exercise.run)
    ids = [builder.box(panel, -48, number * ROW, f"ID {number}", w=60) for number in range(len(rows))]
    for number, (shape, parse) in enumerate(zip(ids, sorted(exercise.run.result.parses), strict=True)):
        _choice(builder, shape, f"ID {number}, {exercise.run.name(parse)}")
    for k, event in enumerate(exercise.earlier, 1):
        caption(builder, panel, -86, event.id * ROW, f"{ordinal(k)} probe →", anchor="end", size=14, look="strong")
    builder.ask(ids[exercise.earlier[-1].id])

    for number in (*range(exercise.low), *range(exercise.high, len(rows))):
        builder.change([ids[number], *rows[number]], look="faded")
    builder.change(ids[answer], look="good")
    return builder.board("one", "Press the ID.", _number, [*rows[answer], ids[answer]])


def _flowing(
    builder: BoardBuilder, panel: int, texts: Sequence[str], row_height: float, look: str = "plain"
) -> list[int]:
    """Place boxes that are as wide as their texts, in lines."""
    x, y, boxes = 0.0, 0.0, []
    for text in texts:
        width = max(text_width(text, 15) + 12, PITCH)
        x, y = (0, y + row_height) if x and x + width > ALPHABET_WIDTH else (x, y)
        boxes.append(builder.box(panel, x + width / 2, y, text, width, look=look))
        x += width + 6
    return boxes


def _stored_arrays(builder: BoardBuilder, run: Recording) -> dict[str, list[int]]:
    """Draw S, B and C in the second column, and return the cells of each."""
    linear, cells = run.result.linear, {"S": list[int]()}
    empty = " (ID 0 is the empty string, and has no bits)" if linear.has_empty else ""
    panel, top = builder.panel(f"What is stored{empty}", column=1), 0.0
    for index, phrase in enumerate(linear.S):
        x, y = grid_place(index, BIT_ROW)
        cells["S"].append(_phrase_cell(builder, panel, x, y, run, phrase))
        caption(builder, panel, x, y + 21, str(index))
        if index % CELLS_PER_ROW == 0:
            vector_label(builder, panel, y, "S")
        top = y + BIT_ROW
    for vector in linear.vectors.values():
        row = _given_bits(builder, panel, top, vector)
        cells[vector.name], top = row.cells, row.bottom
    return cells


def _cells_read(exercise: Decode, cells: dict[str, list[int]]) -> list[int]:
    """Return the string's 0 in C and the 1 before it, its bits in B, and its entries in S."""
    events: list[steps.Step] = []
    exercise.result.access(exercise.event.id, events.append)
    zero, start, stop = (event.position for event in events if isinstance(event, steps.Selected))
    one = exercise.result.linear.vectors["C"].select(1, exercise.parse[0] + 1)
    in_s = cells["S"][exercise.event.start : exercise.event.stop]
    return [cells["C"][one], cells["C"][zero], *cells["B"][start:stop], *in_s]


def decode_board(exercise: Decode) -> Board:
    builder, run = BoardBuilder(exercise, (1, 1.6)), record(exercise.words, DROP_FIRST)
    phrases, parse = run.result.phrases, exercise.parse
    panel = builder.panel("The phrases", grow=2)
    boxes = _flowing(builder, panel, list(map(shown, phrases)), ROW + 20)
    for phrase, box in enumerate(boxes):
        builder.amend(box, hue=run.phrase_hue(phrase))
        builder.text(panel, builder.shapes[box].x, builder.shapes[box].y + 23, phrase_name(phrase), size=14)
        builder.target(box, f"Phrase {phrase_name(phrase)}, {quote(phrases[phrase])}")
    widest = max(map(shown, phrases), key=lambda text: text_width(text, 15))
    count = max(map(len, run.result.parses)) + SPARE_SLOTS
    slots = _flowing(builder, builder.panel("Your string"), [widest] * count, ROW, look="slot")
    builder.change(slots, text="")
    cells = _stored_arrays(builder, run)
    builder.ask(boxes[0], [cells["C"][0], slots[0]])

    builder.change(slots, look="hidden")
    for slot, phrase in zip(slots, parse, strict=False):
        builder.change(slot, look="plain", hue=run.phrase_hue(phrase), text=shown(phrases[phrase]))
        builder.travel(slot, boxes[phrase])

    def reply(picks: Picks) -> str:
        return "".join(spelled(phrases[phrase]) for phrase in picks)

    return builder.board(
        "sequence", "Press its phrases in order.", reply, [*_cells_read(exercise, cells), *slots[: len(parse)]], slots
    )
