"""The home page's box, which cuts each line into phrases as it is typed, and its result at scale."""

from typing import Any

from lzdict.bench.formats import size
from lzdict.lessons import links
from lzdict.lessons.markup import Bar, bars_html, tag
from lzdict.lessons.real_data import curves
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.palette import HUES
from lzdict.scenes.real.pieces import legible
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, WordSet, is_text
from lzdict.scenes.wording import counted, phrase_name

OPENING_WORDS = ("nation", "national", "nationality", "ration", "rational", "rationality", "stationary")


def cutter_data(words: WordSet) -> dict[str, Any]:
    """Return what ``cutter.js`` mounts: the visitor's words if they chose any, and how they are cut."""
    text = "\n".join(OPENING_WORDS if words == DEFAULT_WORDS else filter(is_text, words.words))
    return {"kind": "cutter", "text": text, "cut": cut_lines(text)}


def cut_lines(text: Any) -> dict[str, Any]:
    """Return a row for each line, a sentence about them all, and a link to the steps."""
    lines = str(text).encode(errors="replace").decode().split("\n")[: 2 * MAX_WORDS]
    words = WordSet(tuple(filter(None, lines)))
    if not words.words or not words.fits:
        limit = f"That is more than the {MAX_WORDS} words or {MAX_LETTERS:,} letters that this box can cut."
        return {"rows": [], "sentence": limit if words.words else "Type some words, one on each line.", "link": ""}
    run = record(words)
    parses = dict(zip(run.result.words, run.result.parses, strict=True))
    rows = [_row(run, line, parses[line]) if line else None for line in lines]
    phrases, uses = counted(len(run.result.phrases), "phrase"), sum(map(len, parses.values()))
    sentence = f"{counted(words.letter_count, 'letter')} become {uses:,} uses of {phrases}."
    return {"rows": rows, "sentence": sentence, "link": links.link("parse", words)}


def _row(run: Recording, word: str, parse: tuple[int, ...]) -> dict[str, Any]:
    texts = legible(run.result.phrases[phrase].encode() for phrase in parse)
    pieces = [
        {"text": text, "name": phrase_name(phrase), "hue": run.phrase_hue(phrase) % len(HUES)}
        for phrase, text in zip(parse, texts, strict=True)
    ]
    return {"id": run.result.lookup(word), "pieces": pieces}


def at_scale_html() -> str:
    """Return the largest set that the growth curve measures, plain and stored."""
    largest = curves()["Synthetic"]["sizes"][-1]
    plain, stored = largest["input_bytes"], largest["bytes"]["lzt-pd"]
    bars = [
        Bar("As a plain list", plain, size(plain), "100%"),
        Bar("As a dictionary", stored, size(stored), f"{stored / plain:.0%}", marked=True),
    ]
    caption = f"A few words do not compress. {largest['strings']:,} strings do."
    return bars_html(caption, bars) + tag("p", "The paper's synthetic set in lzt-pd, with every index.", "aside")
