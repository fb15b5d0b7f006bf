"""The bytes of a real .lzd file, field by field, each linked by pointing to what it holds."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from lzdict.inside.file_fields import Field, Held
from lzdict.inside.file_map import FileMap, map_file
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import LINE, PITCH, ROW, caption, line_count, row_label
from lzdict.scenes.model import LETTER, STAGE, Scene
from lzdict.scenes.recording import Recording, phrase_tag, record
from lzdict.scenes.sentences import hint, vector
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, isolated, phrase_name, quote, shown

BYTES_PER_LINE, BYTE_PITCH = 8, 27
NAME_X = BYTES_PER_LINE * BYTE_PITCH - 4
HELD_WIDTH, BIT_PITCH, NUMBER_PITCH = 448, 14, 44
TEXT_PER_LINE, TEXT_LINE = 64, 17
PHRASES_PER_LINE = 8
HEADING_GAP = 10
MOST_LIT = 64


@lru_cache(maxsize=8)
def file_scene(wordset: WordSet, data: bytes) -> Scene:
    """Return a step per field of ``data``, which is an lzt file of these words."""
    return _FileBytes(record(WordSet(wordset.words, "sorted", "bytes")), map_file(data)).scene()


def _byte_range(held: Held) -> range:
    return range(held.start // 8, -(-held.stop // 8))


def _whole_phrase(field: Field) -> Held | None:
    """Return the phrase that all of a field stands for, if there is one."""
    return next(
        (held for held in field.holds[:1] if (held.start, held.stop) == (8 * field.start, 8 * field.stop)), None
    )


def _part_name(part: str) -> str:
    whole, _, last = part.rpartition(", ")
    return f"{whole}, {vector(last)}" if len(last) == 1 else part


class _FileBytes:
    """A phrase has the name and the colour that it has on the other pages, whatever its number in the file."""

    def __init__(self, run: Recording, mapped: FileMap) -> None:
        self.run, self.mapped = run, mapped
        sorted_number = {text: phrase for phrase, text in enumerate(run.result.phrases)}
        self.named = [sorted_number[text] for text in mapped.phrases]
        self.echoes: dict[str, set[str]] = defaultdict(set)
        for held in (held for field in mapped.fields for held in field.holds):
            self._link(held)
        self.builder = builder = SceneBuilder(f"The bytes of an {mapped.method} file", columns=(2.4, 0.85, 1.15))
        self.panel, self.y = builder.panel("The file: offsets, bytes in hex, and fields"), 0.0
        self.phrases = self._draw_phrases(builder.panel("Phrases, by number", column=1))
        self.strings = self._draw_strings(builder.panel("Strings, by ID", column=2))

    def _link(self, held: Held) -> None:
        """Let a value, its bytes and its owners light one another."""
        own = f"held-{held.start}"
        owners = [] if held.phrase is None else [phrase_tag(self.named[held.phrase])]
        owners += [] if held.string is None else [f"string-{held.string}"]
        places = [f"byte-{at}" for at in _byte_range(held)]
        self.echoes[own].update(owners, places)
        for tag in owners:
            self.echoes[tag].update([own], places)
        for tag in places:
            self.echoes[tag].update([own], owners)

    def _pointing(self, tag: str, note: str) -> dict[str, Any]:
        return {"tag": tag, "echoes": tuple(sorted(self.echoes.get(tag, ()))), "note": note}

    def _phrase_box(self, panel: int, x: float, y: float, number: int, **more: Any) -> int:
        phrase = self.named[number]
        return self.builder.box(panel, x, y, phrase_name(phrase), hue=self.run.phrase_hue(phrase), **more)

    def _draw_phrases(self, panel: int) -> list[int]:
        boxes = []
        for number, text in enumerate(self.mapped.phrases):
            y, pointing = number * ROW, self._pointing(**self.run.pointing(self.named[number]))
            row_label(self.builder, panel, y, str(number))
            boxes.append(self._phrase_box(panel, 0, y, number, **pointing))
            self.builder.text(panel, PITCH - 8, y, isolated(shown(text)), anchor="start", tag=pointing["tag"])
        return boxes

    def _draw_strings(self, panel: int) -> list[int]:
        boxes, y = [], 0
        for number, parse in enumerate(self.mapped.parses):
            string = b"".join(self.mapped.phrases[phrase] for phrase in parse)
            pointing = self._pointing(f"string-{number}", f"ID {number} is {quote(string)}.")
            boxes.append(self.builder.box(panel, -PITCH - 8, y, f"#{number}", 40, look="soft", **pointing))
            for index, phrase in enumerate(parse):
                line, column = divmod(index, PHRASES_PER_LINE)
                self._phrase_box(
                    panel, column * PITCH, y + line * LINE, phrase, **self.run.pointing(self.named[phrase])
                )
            x = min(len(parse), PHRASES_PER_LINE) * PITCH - 8
            self.builder.text(panel, x, y, isolated(shown(string)), anchor="start", size=13, tag=pointing["tag"])
            y += (line_count(len(parse), PHRASES_PER_LINE) - 1) * LINE + ROW
        return boxes

    def scene(self) -> Scene:
        builder, fields = self.builder, self.mapped.fields
        drawn = []
        for field, earlier in zip(fields, ["", *(field.part for field in fields)], strict=False):
            if field.part != earlier:
                builder.text(
                    self.panel, -BYTE_PITCH / 2, self.y + HEADING_GAP, field.part, anchor="start", look="strong"
                )
                self.y += HEADING_GAP + LINE
            drawn.append(self._draw_field(field))
        sizes = Counter[str]()
        for field in fields:
            sizes[field.part.partition(",")[0]] += field.stop - field.start
        builder.facts = {part: counted(size, "byte") for part, size in sizes.items()}
        builder.step(
            f"This is the real file of these words: {counted(len(self.mapped.data), 'byte')}, used as they lie, "
            f"without unpacking.{hint('Step through its fields, or point at a phrase, a string or a byte.')}",
            context=drawn[0][:1],
        )
        for field, following, cells in zip(fields, [*(field.part for field in fields[1:]), ""], drawn, strict=True):
            builder.mark("field", cells)
            lit = [*self._owners(field.holds[:MOST_LIT]), *cells[:MOST_LIT][::-1]]
            builder.step(self._sentence(field), None, LETTER if following == field.part else STAGE, lit, field)
        return builder.finish(("field", "field", "part", "part"))

    def _owners(self, holds: Iterable[Held]) -> list[int]:
        shapes = []
        for held in holds:
            shapes += [] if held.string is None else [self.strings[held.string]]
            shapes += [] if held.phrase is None else [self.phrases[held.phrase]]
        return list(dict.fromkeys(shapes))[::-1]

    def _sentence(self, field: Field) -> str:
        place = f"byte {field.start}" if field.stop - field.start == 1 else f"bytes {field.start} to {field.stop - 1}"
        whole = _whole_phrase(field)
        whose = f" It belongs to phrase {self.run.chip(self.named[whole.value])}." if whole else ""
        return f"{_part_name(field.part)}, {place}. Field “{field.name}”: {field.meaning}.{whose}"

    def _draw_field(self, field: Field) -> list[int]:
        """Draw a field under the last one, and return the shapes of its bytes."""
        label = f"{field.name}: {isolated(shown(field.value))}" if field.value else field.name
        row_label(self.builder, self.panel, self.y, str(field.start))
        note = f"{field.part}, {field.name}: {field.meaning}."
        if field.name == "description":
            return self._draw_text(field, note)
        whole = _whole_phrase(field)
        if whole:
            self._draw_value(whole, NAME_X + PITCH / 2, self.y, PITCH)
        self.builder.text(
            self.panel, NAME_X + (PITCH if whole else 0) + 4, self.y, label, anchor="start", size=13, note=note
        )
        cells = []
        for index, at in enumerate(range(field.start, field.stop)):
            (line, column), byte = divmod(index, BYTES_PER_LINE), self.mapped.data[at]
            style = {
                "look": "plain" if byte else "soft",
                "size": 13,
                **self._pointing(f"byte-{at}", f"Byte {at}. {note}"),
            }
            cells.append(
                self.builder.box(self.panel, column * BYTE_PITCH, self.y + line * LINE, f"{byte:02X}", 24, **style)
            )
        self.y += line_count(len(cells), BYTES_PER_LINE) * LINE
        if field.holds and not whole:
            self._draw_held(field.holds)
        return cells

    def _draw_text(self, field: Field, note: str) -> list[int]:
        text, lines = self.mapped.data[field.start : field.stop].decode().replace(" ", "␣"), []
        for start in range(0, len(text), TEXT_PER_LINE):
            line = text[start : start + TEXT_PER_LINE]
            lines.append(caption(self.builder, self.panel, -12, self.y, line, anchor="start", note=note))
            self.y += TEXT_LINE
        self.y += HEADING_GAP
        return lines

    def _draw_held(self, holds: tuple[Held, ...]) -> None:
        """Draw the values that a field holds, from the first on."""
        pitch = {"bit": BIT_PITCH, "number": NUMBER_PITCH, "phrase": PITCH}[holds[0].kind]
        per_line = HELD_WIDTH // pitch
        row_label(self.builder, self.panel, self.y, "holds", size=12)
        for index, held in enumerate(holds):
            line, column = divmod(index, per_line)
            self._draw_value(held, (column + 0.5) * pitch - BYTE_PITCH / 2, self.y + line * LINE, pitch)
        self.y += line_count(len(holds), per_line) * LINE + 4

    def _draw_value(self, held: Held, x: float, y: float, pitch: float) -> None:
        style = {"h": 22, **self._pointing(f"held-{held.start}", self._held_note(held))}
        if held.kind == "phrase":
            self._phrase_box(self.panel, x, y, held.value, **style)
        else:
            look = "accent" if held.kind == "bit" and held.value else "plain"
            self.builder.box(self.panel, x, y, str(held.value), pitch - 1, look=look, size=13, **style)

    def _held_note(self, held: Held) -> str:
        at, bit = divmod(held.start, 8)
        note = (
            f"Bit {bit} of byte {at}"
            if held.kind == "bit"
            else f"{counted(held.stop - held.start, 'bit')} from bit {bit} of byte {at}"
        )
        if held.phrase is not None:
            note += f", for phrase {phrase_name(self.named[held.phrase])} (number {held.phrase})"
        return note + ("." if held.string is None else f", in the string with ID {held.string}.")
