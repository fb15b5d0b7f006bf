"""The home page's picture: some of the visitor's strings, cut into phrases, and their IDs."""

from html import escape

from lzdict.scenes.palette import HUES, palette_css
from lzdict.scenes.recording import record
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import phrase_name, shown

SHOWN_STRINGS = 8
SHOWN_PHRASES = 7

_STYLE = """
.lz-picture { padding: 14px 18px; border: 1px solid var(--border); border-radius: 12px; background: var(--panel); }
.lz-picture { color: var(--ink); overflow-x: auto; }
.lz-picture table { width: 100%; border-collapse: collapse; }
.lz-picture :is(td, th) { padding: 3px 8px; border: 0; text-align: left; white-space: pre; }
.lz-picture th { color: var(--soft); font-size: 0.85rem; }
.lz-picture td { font-family: var(--mono); }
.lz-picture span { display: inline-block; margin-right: 3px; padding: 0 6px; border-radius: 5px; }
.lz-picture span { border: 1.3px solid var(--hue-stroke); background: var(--hue-fill); }
.lz-picture p { display: flex; align-items: center; gap: 8px; margin: 0; color: var(--accent); font-weight: 600; }
.lz-picture p::before, .lz-picture p::after { flex: 1; border-top: 2px solid; content: ""; }
@media (max-width: 760px) { .lz-picture tr > :nth-child(3) { display: none; } }
"""


def picture_html(wordset: WordSet) -> str:
    """Return the picture as HTML in which the words are escaped."""
    result = record(wordset).result
    first = max(0, (len(result) - SHOWN_STRINGS) // 2)
    rows = "".join(_row(wordset, number) for number in range(len(result))[first : first + SHOWN_STRINGS])
    return (
        f"<style>{palette_css('.lz-picture')}{_STYLE}</style>"
        '<div class="lz-picture" tabindex="0" role="group" aria-label="Strings, their phrases and their IDs">'
        "<p>lookup: string → ID</p><table>"
        f"<tr><th>String</th><th>Cut into phrases</th><th>Stored as</th><th>ID</th></tr>{rows}"
        "</table><p>access: string ← ID</p></div>"
    )


def _row(wordset: WordSet, number: int) -> str:
    result = record(wordset).result
    string = result.access(number)
    parse = result.parses[result.words.index(string)]
    more = "…" * (len(parse) > SHOWN_PHRASES)
    phrases = "".join(_chip(phrase, shown(result.phrases[phrase])) for phrase in parse[:SHOWN_PHRASES]) + more
    names = "".join(_chip(phrase, phrase_name(phrase)) for phrase in parse[:SHOWN_PHRASES]) + more
    return f"<tr><td>{escape(shown(string))}</td><td>{phrases}</td><td>{names}</td><td><b>{number}</b></td></tr>"


def _chip(phrase: int, text: str) -> str:
    return f'<span class="hue-{phrase % len(HUES)}">{escape(text)}</span>'
