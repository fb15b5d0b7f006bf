"""The page's frame: which dictionary, and which view of it."""

from collections.abc import Mapping

from lzdict.display.numbers import size
from lzdict.inside.interior import Interior
from lzdict.lessons.escapes import ESCAPES_HELP, as_bytes
from lzdict.lessons.pages.blocks import Block, Choice, Notice, Row, View
from lzdict.lessons.pages.catalogue import link_to
from lzdict.lessons.pages.inside.bytes_view import bytes_blocks
from lzdict.lessons.pages.inside.growth_view import growth_blocks
from lzdict.lessons.pages.inside.query_view import query_blocks
from lzdict.lessons.pages.inside.rare_view import rare_blocks
from lzdict.lessons.pages.inside.strings_view import strings_blocks
from lzdict.lessons.pages.inside.tries_view import tries_blocks
from lzdict.lessons.pages.parts import paragraphs
from lzdict.lessons.pages.sources import Source, prepared_sources
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.wording import counted

VIEWS = {
    "tries": "Both tries",
    "strings": "The strings",
    "bytes": "The bytes",
    "query": "A query",
    "growth": "Watch it start to pay",
    "rare": "Remove rare phrases",
}
METHODS = {"lzt-fc": "Phrases in buckets (lzt-fc)", "lzt-pd": "Phrases in paths (lzt-pd)"}
PLACES = ("prefix", "cut", "phrase", "use", "at", "q", "id")
"""The parameters that point into one dictionary."""
FIRST_DEFAULT = "URLs"
"""Links without ``data`` were made while this sample was the default."""

_RESETS = {
    "data": PLACES,
    "method": ("use", "at", "id"),
    "prefix": ("cut", "phrase", "use", "at"),
    "phrase": ("use",),
}
_BY_PREFIX = {"tries": tries_blocks, "strings": strings_blocks, "bytes": bytes_blocks}
_NOT_HERE = (
    "The link names a dictionary that is not here. A result from the lab opens only in the browser that made it, and "
    "the synthetic set only in the app. Here is a sample instead."
)
_ONLY_IN_THE_APP = "Only the app can look inside lzt-pd. This is the same set as lzt-fc."


def view(visit: Visit) -> View:
    visit.resets = _RESETS
    sources = visit.sources or prepared_sources()
    data = _data_choice(visit, sources)
    source = sources[data.value]
    method, shown = _method_choice(visit, source), visit.choice("view", "View", VIEWS)
    header: list[Block] = [data, method] if len(source.methods) > 1 and shown.value != "growth" else [data]
    if shown.value == "growth":
        growth = source.growth()
        blocks = [Row([shown]), *(growth_blocks(growth, source.growth_note) if isinstance(growth, dict) else [growth])]
    elif shown.value == "rare":
        sweep = source.sweep()
        blocks = [Row([shown]), *(rare_blocks(sweep, method.value) if isinstance(sweep, dict) else [sweep])]
    elif isinstance(interior := source.open(method.value), Interior):
        header.append(paragraphs(aside=_figures(interior)))
        blocks = _blocks(visit, shown, interior, source)
    else:
        blocks = [Row([shown]), interior]
    for name in (*PLACES, "op"):  # A view leaves the places of the others as they are.
        if visit.query.get(name) and name not in visit.options:
            visit.remember(name, visit.query[name])
    own_file = link_to("benchmark", "Look inside a file of your own: upload it in the lab")
    credit = [paragraphs(aside=source.credit)] if source.credit else []
    return View([*blocks, Row([own_file, *credit], "distribute")], header, uses_words=False)


def _data_choice(visit: Visit, sources: Mapping[str, Source]) -> Choice:
    if "data" not in visit.query and any(visit.query.get(name) for name in (*PLACES, "step")):
        visit.query = {**visit.query, "data": FIRST_DEFAULT}
    elif "data" in visit.query and visit.query["data"] not in sources:
        visit.problems.append(_NOT_HERE)
        visit.forget("data", *PLACES)
    return visit.choice("data", "Dictionary", {name: each.caption for name, each in sources.items()}, dropdown=True)


def _method_choice(visit: Visit, source: Source) -> Choice:
    if visit.query.get("method") in METHODS.keys() - source.methods:
        visit.forget("method")
        if not visit.sources:
            visit.problems.append(_ONLY_IN_THE_APP)
    return visit.choice("method", "Method", {name: METHODS[name] for name in source.methods}, dropdown=True)


def _figures(interior: Interior) -> str:
    stats = interior.stats
    return f"{counted(len(interior), 'string')} of {size(stats['input_bytes'])}, stored in {size(stats['bytes'])}"


def _blocks(visit: Visit, shown: Choice, interior: Interior, source: Source) -> list[Block]:
    if shown.value == "query":
        fields, blocks = query_blocks(interior, visit, source.example)
        return [Row([shown, *fields]), *blocks]
    if not len(interior):
        return [
            Row([shown]),
            Notice(f"This dictionary has no strings. Its {interior.stats['bytes']} bytes are all headers."),
        ]
    hint = "Type how a string starts" + ("" if interior.file.text else f". {ESCAPES_HELP}")
    prefix = visit.text("prefix", "Go to a prefix", "", icon="search", hint=hint)
    return [Row([shown, prefix]), *_BY_PREFIX[shown.value](interior, visit, as_bytes(prefix.value))]
