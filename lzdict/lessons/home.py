"""The home page's box, which cuts each line into phrases as it is typed, and its result at scale."""

from typing import Any

from lzdict.display.bars import Bar, bars_html
from lzdict.display.html import Html, element, joined
from lzdict.display.numbers import size
from lzdict.lessons import links
from lzdict.lessons.real_data import SAMPLES, curves
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.real.pieces import legible
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, WordSet, is_text
from lzdict.scenes.wording import counted

OPENING_WORDS = ("nation", "national", "nationality", "ration", "rational", "rationality", "stationary")


def cutter_data(words: WordSet) -> dict[str, Any]:
    """Return what ``cutter.js`` mounts: the visitor's words if they chose any, and how they are cut."""
    text = "\n".join(OPENING_WORDS if words == DEFAULT_WORDS else filter(is_text, words.words))
    return {"kind": "cutter", "text": text, "cut": cut_lines(text)}


def _lines(text: Any) -> list[str]:
    return str(text).encode(errors="replace").decode().split("\n")[: 2 * MAX_WORDS]


def typed_words(text: Any) -> WordSet | None:
    """Return the box's words, unless there are none or too many."""
    words = WordSet(tuple(filter(None, _lines(text))))
    return words if words.words and words.fits else None


def cut_lines(text: Any) -> dict[str, Any]:
    """Return a row for each line, a sentence about them all, and the words as a link's parameters."""
    lines, words = _lines(text), typed_words(text)
    if words is None:
        limit = f"That is more than the {MAX_WORDS} words or {MAX_LETTERS:,} letters that this box can cut."
        return {"rows": [], "sentence": limit if any(lines) else "Type some words, one on each line.", "words": None}
    run = record(words)
    parses = dict(zip(run.result.words, run.result.parses, strict=True))
    rows = [_row(run, line, parses[line]) if line else None for line in lines]
    sentence = f"This cuts {counted(words.letter_count, 'letter')} into {counted(run.uses.total(), 'phrase')}."
    if max(run.uses.values()) > 1:
        sentence += " Phrases of one colour are the same, and are stored only once."
    return {"rows": rows, "sentence": sentence, "words": links.link_query(words)}


def _row(run: Recording, word: str, parse: tuple[int, ...]) -> dict[str, Any]:
    texts = legible(run.result.phrases[phrase].encode() for phrase in parse)
    phrases = [{"text": text, "hue": run.phrase_hue(phrase)} for text, phrase in zip(texts, parse, strict=True)]
    return {"id": run.result.lookup(word), "phrases": phrases}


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
