"""The home page's box, which cuts each line into phrases as it is typed, and its result at scale."""

from typing import Literal, TypedDict

from lzdict.display.bars import Bar, bars_html
from lzdict.display.html import Html, element, joined
from lzdict.display.numbers import size
from lzdict.lessons.real_data import SAMPLES, curves
from lzdict.lessons.word_field import FieldData, field_data
from lzdict.reference.steps import Parse
from lzdict.scenes.real.pieces import legible
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted

OPENING_WORDS = WordSet(
    ("creation", "nation", "national", "nationality", "ration", "rational", "rationality", "stationary")
)


class CutPhrase(TypedDict):
    text: str
    hue: int | None


class CutWord(TypedDict):
    id: int
    phrases: list[CutPhrase]


class CutterData(TypedDict):
    """What ``cutter.js`` mounts. It has a row for each of the field's words."""

    kind: Literal["cutter"]
    field: FieldData
    rows: list[CutWord]
    sentence: str


def cutter_data(words: WordSet) -> CutterData:
    run = record(words)
    parses = dict(zip(run.result.words, run.result.parses, strict=True))
    rows = [_row(run, parses[words.in_unit(word)]) for word in words.words]
    sentence = f"This cuts {counted(words.letter_count, 'letter')} into {counted(run.uses.total(), 'phrase')}."
    if run.uses.total() > len(run.uses):
        sentence += f" Only the {len(run.uses):,} different ones are stored."
    return CutterData(kind="cutter", field=field_data(words), rows=rows, sentence=sentence)


def _row(run: Recording, parse: Parse) -> CutWord:
    texts = (run.result.phrases[phrase] for phrase in parse)
    readable = legible(text.encode() if isinstance(text, str) else text for text in texts)
    phrases = [CutPhrase(text=text, hue=run.phrase_hue(phrase)) for text, phrase in zip(readable, parse, strict=True)]
    return CutWord(id=run.ids[parse], phrases=phrases)


def at_scale_html() -> Html:
    """Return the sample of towns, plain and stored."""
    largest = curves()["Towns"]["sizes"][-1]
    plain, stored = largest["input_bytes"], largest["bytes"]["lzt-fc"]
    bars = [
        Bar("As a plain list", plain, size(plain), "100%"),
        Bar("As a dictionary", stored, size(stored), f"{stored / plain:.0%}", kind="marked"),
    ]
    caption = f"It pays on large sets. Here are {largest['strings']:,} towns of the world:"
    about = f"Each is a string such as “{SAMPLES['Towns'].example.decode()}”. {SAMPLES['Towns'].credit}"
    return joined(bars_html(caption, bars), element("p.aside", about))
