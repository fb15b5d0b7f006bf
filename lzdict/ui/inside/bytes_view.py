"""Where the bytes go: by the strings' prefixes, and by the parts of the structure."""

from lzdict.bench.formats import percent, size
from lzdict.inside.costs import Cost, breakdown
from lzdict.inside.interior import Interior
from lzdict.inside.overview import text_of
from lzdict.lessons.markup import Bar, bars_html, table_html, tag
from lzdict.scenes.real.pieces import cited
from lzdict.ui.escapes import as_typed
from lzdict.ui.inside.board import button, label

_HEADINGS = ("Starts with", "Strings", "Plain", "Stored", "Of plain", "Of all", "Bytes stored")
_PARTS = {
    "buckets": "the phrases' letters, front coded",
    "bucket offsets": "where each bucket starts",
    "search keys": "some heads' first bytes, for speed",
    "S": "each string's phrase numbers",
    "B": "where each string starts in S",
    "C": "each string's first phrase",
}
_KEY = '<small><span class="swatch hue-1"></span>LZ-trie<span class="swatch hue-2"></span>phrase trie</small>'
_HOW = (
    "Phrases are shared, so their bytes are shared out. The LZ-trie is divided among the phrases by the letters that "
    "each adds to it, plus one, and a phrase's part equally among its uses. The phrase trie and the header are divided "
    "by the bits that each string takes in S, B and C. So the strings' shares sum to the dictionary's {:,} bytes."
)


def bytes_html(interior: Interior, prefix: bytes) -> str:
    nbytes, trie = interior.dictionary.nbytes, interior.phrase_trie
    key = trie.deepest(prefix)
    missed = tag("p", f"No string starts with {cited(prefix)}. This is as far as it leads.") * (text_of(key) != prefix)
    ways = button("Up", _to(text_of(trie.above(key))), "end") + button("All", _to(b"")) if key else ""
    return (
        f'<div class="costs"><section tabindex="-1" aria-label="Bytes by prefix">'
        f'<div class="bar">{tag("h2", "By prefix")}{_KEY}{ways}</div>'
        f"{missed}{_by_prefix(interior, text_of(key))}</section>"
        f"{_by_part(interior)}</div>{tag('p', _HOW.format(nbytes), 'aside')}"
    )


def _to(prefix: bytes) -> dict[str, object]:
    return {"prefix": as_typed(prefix)}


def _by_prefix(interior: Interior, prefix: bytes) -> str:
    found = breakdown(interior, prefix)
    widest = max([1, *(cost.stored for cost in found.groups.values())])
    rows = [
        [button(label(group), _to(group), "link text"), *_figures(cost, interior), _stack(cost, widest)]
        for group, cost in found.groups.items()
    ]
    if found.others.strings:
        rows.append(["all others" if rows else "just that", *_figures(found.others, interior), ""])
    rows.append([tag("b", "Together"), *(f"<b>{cell}</b>" for cell in _figures(found.whole, interior)), ""])
    return table_html(f"The strings under {cited(prefix)}" if prefix else "All strings", _HEADINGS, rows, "figures")


def _figures(cost: Cost, interior: Interior) -> list[str]:
    shares = cost.stored / cost.input_bytes, cost.stored / interior.dictionary.nbytes
    return [f"{cost.strings:,}", size(cost.input_bytes), size(cost.stored), *map(percent, shares)]


def _stack(cost: Cost, widest: int) -> str:
    parts = {1: cost.lz_trie, 2: cost.phrase_trie}
    spans = "".join(f'<span class="hue-{hue}" style="width:{part / widest:.1%}"></span>' for hue, part in parts.items())
    return f'<span class="stack" title="{size(cost.lz_trie)} and {size(cost.phrase_trie)}">{spans}</span>'


def _by_part(interior: Interior) -> str:
    nbytes = interior.dictionary.nbytes
    bars = [
        Bar(name, count, size(count), percent(count / nbytes), _PARTS.get(name.rpartition(": ")[2], ""))
        for name, count in interior.stats["parts"].items()
    ]
    return bars_html("By part, for the whole dictionary", bars)
