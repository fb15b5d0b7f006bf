"""The paper's tables, and a few more, for one result."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from lzdict._settings import AUTO
from lzdict.bench.contenders import contender
from lzdict.bench.needs import USUAL, Needs
from lzdict.bench.results import KINDS, LZ_TRIE, PHRASE_TRIE, REFERENCE, Builds, Profile, Result, Row
from lzdict.bench.settings import ACCESS, BATCH, LOOKUP, MODES, OPERATIONS, SINGLE
from lzdict.display.numbers import figure, milliseconds, percent, size
from lzdict.display.table import Cell, Column, Table
from lzdict.methods.registry import LAYOUTS

NOTHING = "–"


@dataclass(frozen=True)
class Measure:
    """A column of figures in which less is better. ``value`` gives None for a row that lacks it."""

    column: Column
    value: Callable[[Row], float | None]
    shown: Callable[[float], str] = figure
    detail: Callable[[Row], str] = lambda row: ""
    competes: bool = True

    def cell(self, row: Row, rows: list[Row]) -> Cell:
        """The best figure among ``rows`` is marked. Reference points do not compete."""
        value = self.value(row)
        if value is None:
            return Cell(NOTHING)
        rivals = [v for other in rows if other.kind != REFERENCE and (v := self.value(other)) is not None]
        best = self.competes and len(rivals) > 1 and row.kind != REFERENCE and row in rows and value == min(rivals)
        return Cell(self.shown(value), self.detail(row), best)


def _median(mode: str, operation: str, row: Row) -> float | None:
    return timing.median if (timing := row.timing(mode, operation)) else None


def _spread(mode: str, operation: str, row: Row) -> str:
    return f"±{row.times[mode][operation].spread:.0%}"


def query_measure(mode: str, operation: str) -> Measure:
    column = Column(operation, f"{MODES[mode]}, µs")
    return Measure(column, partial(_median, mode, operation), detail=partial(_spread, mode, operation))


def _cores(row: Row) -> float:
    return row.build_cpu_seconds / row.build_seconds if row.build_seconds else 0.0


RATIO = Measure(Column("of input", "Size"), lambda row: row.ratio, percent)
BYTES = Measure(Column("bytes", "Size"), lambda row: row.bytes, size)
BUILD = Measure(Column("seconds", "Build"), lambda row: row.build_seconds)
CORES = Measure(Column("cores", "Build"), _cores, "{:.1f}".format, competes=False)
PEAK = Measure(Column("peak", "Build"), lambda row: row.peak_bytes, size)
OPEN_TIME = Measure(
    Column("time", "Opening"), lambda row: row.opening.seconds.median if row.opening else None, milliseconds
)
OPEN_MEMORY = Measure(Column("memory", "Opening"), lambda row: row.opening.private_bytes if row.opening else None, size)


def _measured_table(
    title: str, first: str, named: list[tuple[Cell, Row]], measures: list[Measure], note: str, needs: Needs = USUAL
) -> Table:
    measured = [row for _, row in named if not row.error and needs.met_by(row)]
    rows = [
        [name, Cell(row.error)] if row.error else [name, *(measure.cell(row, measured) for measure in measures)]
        for name, row in named
    ]
    return Table(title, [Column(first), *(measure.column for measure in measures)], rows, note)


def comparison(result: Result, needs: Needs = USUAL) -> Table:
    queries = [query_measure(mode, operation) for mode in result.setting.queries for operation in OPERATIONS]
    note = (
        "Opening is what a fresh process takes to open the file and answer one query, with the memory that it needs "
        "besides the file. A miss is the lookup of a non-member. ± is half the range of the runs. Cores is how many "
        "a build kept busy, and peak the memory that it added. Every timed answer was checked."
    )
    if not result.took_turns:
        note += " The query times are first figures, from before the methods took turns."
    rows = sorted(result.rows, key=lambda row: list(KINDS).index(row.kind))
    kinds = [row.kind for row in rows]
    named = [(Cell(row.name, hint=contender(row.name).summary), row) for row in rows]
    measures = [RATIO, BYTES, OPEN_TIME, OPEN_MEMORY, *queries, BUILD, CORES, PEAK]
    table = _measured_table("All figures (the paper's Table 3)", "Method", named, measures, note, needs)
    return replace(table, headings={kinds.index(kind): KINDS[kind] for kind in kinds} if len(set(kinds)) > 1 else {})


def layouts(result: Result) -> Table | None:
    if not result.layouts:
        return None
    name = result.layouts[0].name
    by_layout = {row.layout: row for row in [*result.rows, *result.layouts] if row.name == name}
    phrase_trie = Measure(Column("phrase trie", "Size"), lambda row: row.component_bytes(PHRASE_TRIE), size)
    measures = [RATIO, BYTES, phrase_trie, *(query_measure(BATCH, operation) for operation in OPERATIONS)]
    named = [(Cell(layout), by_layout[layout]) for layout in LAYOUTS if layout in by_layout]
    note = "Only the phrase trie differs. The other tables use drop-first, as the paper's do."
    return _measured_table(f"The phrase trie's four layouts, in {name}", "Layout", named, measures, note)


def variants(result: Result, mode: str = SINGLE) -> Table | None:
    """Return each varied method's defaults, followed by its other settings."""
    if not result.variants:
        return None

    def name(row: Row) -> Cell:
        chosen = f" (chose {row.stats['min_uses']})" if row.settings.get("min_uses") == AUTO and row.stats else ""
        return Cell(row.title + chosen)

    methods = dict.fromkeys(row.name for row in result.variants)
    rows = [row for method in methods for row in [*result.rows, *result.variants] if row.name == method]
    measures = [RATIO, BYTES, *(query_measure(mode, operation) for operation in (LOOKUP, ACCESS)), BUILD, PEAK]
    note = (
        "To use a setting, pass it to lzdict.build as it stands here. min_uses and first_pass are not from the paper. "
        "The other tables and the recommendation use the defaults."
    )
    return _measured_table("Other settings", "Method", [(name(row), row) for row in rows], measures, note)


def reparsing(result: Builds) -> Table | None:
    if not result.lzt_rows:
        return None
    stats = result.lzt_rows[0].stats
    counts = {
        "Nodes": (stats["nodes_before"], stats["nodes_after"]),
        "Phrases": (stats["nodes_before"], stats["phrases_after"]),
        "Parsing": (stats["parsing_before"], stats["parsing_after"]),
    }
    rows = [
        [Cell(name), Cell(f"{old:,}"), Cell(f"{new:,}"), Cell(f"{new / old - 1:+.1%}" if old else NOTHING)]
        for name, (old, new) in counts.items()
    ]
    note = (
        "Parsing counts the phrases of all strings. Before the reparse it exceeds the nodes, since a string that ends "
        "on an old node adds none; the paper leaves those phrases out."
    )
    columns = [Column(name) for name in ("Count", "before", "after", "change")]
    return Table("Before and after the reparse (the paper's Table 1)", columns, rows, note)


def components(result: Builds) -> Table | None:
    if not result.lzt_rows or not result.profile:
        return None
    rows = []
    for row in result.lzt_rows:
        parts = (row.component_bytes(LZ_TRIE), row.component_bytes(PHRASE_TRIE), row.bytes)
        rows.append([Cell(row.name), *(Cell(percent(part / result.profile.input_bytes), size(part)) for part in parts)])
    columns = [Column(name) for name in ("Method", LZ_TRIE, PHRASE_TRIE, "combined")]
    note = f"Shares of the input's {size(result.profile.input_bytes)}. Combined includes a small header."
    return Table("Size of the two tries (the paper's Table 2)", columns, rows, note)


def notable_phrases(result: Result) -> list[Table]:
    if not result.lzt_rows:
        return []
    titles = {"most_used": "Most used phrases", "longest": "Longest phrases"}
    columns = [Column("Phrase"), Column("bytes"), Column("uses")]
    return [
        Table(
            titles[key], columns, [[Cell(text, code=True), Cell(f"{n:,}"), Cell(f"{uses:,}")] for text, n, uses in top]
        )
        for key, top in result.lzt_rows[0].phrases.items()
    ]


def profile_facts(profile: Profile) -> list[tuple[str, str, str]]:
    """Return a label, a figure and a remark for each fact about the input."""
    lengths = f"mean; {profile.shortest:,} to {profile.longest:,}, median {profile.median_length:,.0f}"
    about = "about " if profile.shared_prefix_sampled else ""
    return [
        ("Strings", f"{profile.strings:,}", f"repeats dropped: {profile.repeats_dropped:,}"),
        ("Input", size(profile.input_bytes), "lengths plus one each"),
        ("Length", f"{figure(profile.mean_length)} B", lengths),
        ("Alphabet", str(profile.alphabet), f"byte values; entropy {figure(profile.entropy)} bits"),
        ("Shared prefixes", percent(profile.shared_share), f"{about}{figure(profile.shared_prefix)} B a string"),
    ]


def protocol(result: Result) -> list[str]:
    """Return how the figures were measured, in sentences."""
    setting = result.setting
    counts = "; ".join(f"{MODES[mode].lower()}: {count:,}" for mode, count in setting.queries.items())
    reading = f"; they took {figure(result.profile.read_seconds)} s, start-up included" if result.profile else ""
    return [
        f"The {setting.name} setting: each query time is the median of {setting.runs} runs after a warm-up, so no "
        f"compiling is counted. A run has {setting.rounds} rounds, in which the methods take turns in changing order; "
        f"its figure is the mean of the middle half. Random queries per operation and run: {counts}. Every round has "
        "new queries, the same for all methods. A non-member is a member with one letter replaced or added.",
        "All get Python lists of strings or of ints. Single calls come from a Python loop on one thread. A batch is "
        "one call of lookup_many or access_many, or of lexindex's ids_of_bytes or keys_of. The other libraries have no "
        "batch call, so their batch is list(map(call, queries)). Except on Windows, the time for which another "
        "process had the core is left out.",
        "A build is timed once, from the sorted, distinct strings in memory to a structure in memory. lzdict gets them "
        "as one buffer, and the other libraries as a ready Python list or buffer. Each uses as many cores as it likes. "
        f"Reading and sorting are in no row{reading}. marisa-trie and lexindex would sort the strings themselves.",
        "Peak is how far the process's resident memory rose during the build, beyond the strings that it was given. "
        "Size is every byte that queries need; for dict+list that includes the string objects.",
        f"Opening is the median of {setting.runs} fresh processes, which also take turns. Each imports the library, "
        "maps the saved file, looks up one string and ends. Its time includes Python's own start. Its "
        "memory is what no other process can share, so mapped files and libraries are left out.",
    ]
