"""Real dictionaries: where a small file's bytes go, a lookup, the paper's measurements, and the rare phrases."""

from lzdict.inside.plain import Round
from lzdict.lessons import real_data
from lzdict.lessons.tour.published import DATA_TITLES
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.bars import Bars, Piece
from lzdict.lessons.tour.story import Choice, Story, Teller
from lzdict.paper import published as paper
from lzdict.reference import steps
from lzdict.scenes.real.query_panels import StringPanel, Strip, number
from lzdict.scenes.real.sweep import smallest
from lzdict.scenes.sentences import term, vector
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted

C = vector("C")
TRIE_HUE, PARSES_HUE, TABLES_HUE, OUR_HUE = 0, 1, 8, 5
COMPACT_TRIE = "compact trie"


def small_file(words: WordSet) -> Story:
    """Ten towns, before the chart lets them grow."""
    few, teller = real_data.curves()["Towns"]["sizes"][0], Teller("A real file", "all", Built.ELSEWHERE)
    stored, letters = few["bytes"]["lzt-fc"], few["input_bytes"] - few["strings"]
    phrases = few["parts"]["LZ-trie: buckets"]
    arrays = sum(size for part, size in few["parts"].items() if part.startswith("phrase trie"))
    parts = {
        "the phrases, in buckets": Piece(phrases, TRIE_HUE),
        "S, B and C with their tables": Piece(arrays, PARSES_HUE),
    }
    parts["headers and other tables"] = Piece(stored - phrases - arrays, TABLES_HUE)
    chart = Bars(teller, teller.panel(f"{few['strings']} towns of the world, each with its region and country"), stored)
    chart.add("The plain list", [Piece(few["input_bytes"])], counted(few["input_bytes"], "byte"))
    in_phrases, _, in_headers = chart.add(
        "Our dictionary, as a real file", list(parts.values()), counted(stored, "byte")
    )
    chart.legend({f"{piece.value:,} for {name}": piece.hue or 0 for name, piece in parts.items()})
    teller.tell(
        f"From here on we count every byte of a real file, also {teller.point('its headers', [in_headers])}, which say "
        "what lies where, and the tables that speed up rank, select and the searches. With those, any handful of "
        f"strings grows, ours too. These {few['strings']} towns also repeat little: a phrase has "
        f"{letters / few['parsing']:.0f} letters on average, and is used {few['parsing'] / few['phrases']:.1f} times, "
        f"so {teller.point('the phrases alone', [in_phrases])} take about as much as the list.",
        [in_phrases],
    )
    return teller.story()


def real_lookup(data: str, noun: str, words: WordSet) -> Story:
    """Return the lookup in a sample, whose strings are each called ``noun``."""
    trace, teller = real_data.real_trace(data), Teller("A lookup in a real dictionary", "all", Built.ELSEWHERE)
    string, strip = StringPanel(teller, trace), Strip(teller, trace, column=0)
    teller.tell(
        f"Small is only half of what we wanted, so let us look up {teller.point(f'one {noun}', string.cells)} in a "
        f"real dictionary of {trace['strings']:,}. The strip below stands for all its bytes, and will get a mark "
        "wherever the lookup reads.",
        context=string.cells[:1],
    )

    events = [moment["step"] for moment in trace["moments"]]
    last_cut = max(index for index, event in enumerate(events) if isinstance(event, steps.PhraseFound))
    marks = [mark for moment in trace["moments"][: last_cut + 1] for mark in strip.touch(moment["reads"])]
    for event in events:
        if isinstance(event, steps.PhraseFound):
            string.cut(event.phrase, event.stop - event.start)
    teller.tell(
        f"First it cuts the {noun} into {len(string.parse)} phrases, each by "
        f"{teller.point('a search in the buckets', set(marks))}. There are thousands of phrases here, so they have "
        f"numbers, such as {number(string.parse[0])}, in place of names.",
        marks,
    )

    marks = [mark for moment in trace["moments"][last_cut + 1 :] for mark in strip.touch(moment["reads"])]
    compared = counted(sum(isinstance(event, steps.ParseRead) for event in events), "parse")
    teller.tell(
        f"Then {C} tells which IDs start with the first phrase, and the binary search among them "
        f"{teller.point(f'reads just {compared}', set(marks))} to find ID {trace['id']:,}. In all, the lookup "
        f"read {len(strip.read):,} of the {trace['nbytes']:,} bytes, and unpacked nothing else.",
        marks,
    )
    return teller.story()


def published(words: WordSet) -> Story:
    """Only the paper's smallest form stands for our dictionary. The full player and the tables have all methods."""
    teller, urls = Teller("What the paper measured", "all", Built.ELSEWHERE), paper.TABLE_3["URLs"]
    panel = teller.panel("Measured by Arz and Fischer. Shorter is better")
    chart, bars = Bars(teller, panel, max(row["pdt"].size for row in paper.TABLE_3.values()) * 1.5), {}
    for data, row in paper.TABLE_3.items():
        chart.heading(f"{DATA_TITLES[data]}: size, of the plain list")
        bars[data] = chart.add("", [Piece(row["lzt-pd"].size, OUR_HUE)], f"{row['lzt-pd'].size}% our dictionary")
        bars[data] += chart.add("", [Piece(row["pdt"].size)], f"{row['pdt'].size}% {COMPACT_TRIE}")
        chart.y += 12
    teller.tell(
        "These are the sizes that the paper's authors measured, with their own programs and with the LZ-trie in a "
        "smaller form than our buckets. Our dictionary wins clearly on the synthetic set. On Wikipedia's titles and "
        "on DNA, the compact trie is smaller.",
        context=bars[paper.SYNTH],
    )
    teller.tell(
        f"On {teller.point('real URLs', bars['URLs'])} it wins narrowly, with {urls['lzt-pd'].size}% against the "
        f"trie's {urls['pdt'].size}%. We could not confirm that: with our programs, and on a smaller set of URLs, the "
        "compact trie wins.",
        bars["URLs"],
    )
    teller.change(range(len(teller.shapes)), look="hidden")
    _published_times(teller, panel)
    return teller.story()


def _published_times(teller: Teller, panel: int) -> None:
    urls, top, shown = paper.TABLE_3["URLs"], 0.0, []
    for title, field, unit, rival, name in (
        ("URLs: one lookup", "lookup", "µs", "fc", "front coding"),
        ("URLs: building", "build", "s", "repair", "Re-Pair"),
    ):
        ours, theirs = (getattr(urls[method], field) for method in ("lzt-pd", rival))
        chart = Bars(teller, panel, max(ours, theirs) * 1.5, top)
        chart.heading(title)
        shown.append(chart.add("", [Piece(ours, OUR_HUE)], f"{ours:,} {unit} our dictionary"))
        shown[-1] += chart.add("", [Piece(theirs)], f"{theirs:,} {unit} {name}")
        top = chart.y + 24
    teller.tell(
        f"The price is speed: with a search for each phrase, {teller.point('a lookup', shown[0])} takes several times "
        f"as long as in front coding. A third rival, {term('Re-Pair')}, is no relation of our repair: it also finds "
        "repeats anywhere, and is about as small as our dictionary. But it takes far longer "
        f"{teller.point('to build', shown[1])}.",
        context=shown[0],
    )


class _RarePhrases:
    """How often the towns' phrases are used, beside the sizes."""

    def __init__(self) -> None:
        self.towns = towns = real_data.sweeps()["Towns"]
        self.teller = teller = Teller("Removing the rare phrases", "trie", Built.ELSEWHERE, columns=(1, 1))
        self.paper, self.best = towns["rounds"][0], towns["rounds"][smallest(towns, "lzt-fc")]
        once, twice, *more = self.paper["by_uses"]
        uses = Bars(teller, teller.panel("The towns' phrases, by their uses"), once * 1.2)
        groups = {"used once": once, "used twice": twice, "used more often": sum(more)}
        self.used_once, *_ = (uses.add(name, [Piece(count, TRIE_HUE)], f"{count:,}") for name, count in groups.items())
        self.sizes = Bars(teller, teller.panel("Size, of the plain list", column=1), self.total(self.paper))
        self.sizes.legend({"the phrases, in buckets": TRIE_HUE, "the parses, in S, B and C": PARSES_HUE})
        self.sizes.y += 12
        rival = towns["rivals"][COMPACT_TRIE]
        self.rival, self.rival_share = (
            self.sizes.add("The compact trie", [Piece(rival)], self.share(rival)),
            self.share(rival),
        )

    @staticmethod
    def total(each: Round) -> int:
        return each["lz_trie"]["lzt-fc"] + each["phrase_trie"]["lzt-fc"]

    def share(self, stored: int) -> str:
        return f"{stored / self.towns['input_bytes']:.0%}"

    def bar(self, label: str, each: Round) -> list[int]:
        pieces = [Piece(each["lz_trie"]["lzt-fc"], TRIE_HUE), Piece(each["phrase_trie"]["lzt-fc"], PARSES_HUE)]
        return self.sizes.add(label, pieces, self.share(self.total(each)))


def rare_phrases(words: WordSet) -> Story:
    it = _RarePhrases()
    teller, (phrases, _) = it.teller, it.bar("Ours, as in the paper", it.paper)
    once = f"{it.paper['by_uses'][0] / it.paper['phrases']:.0%} of them are used only once"
    teller.ask(
        f"Why does the compact trie win on the towns? Nearly half of our dictionary is "
        f"{teller.point('its phrases', [phrases])}, and {teller.point(once, it.used_once)}. Your turn: what would "
        "happen if we removed such phrases from the trie, and reparsed?",
        "Fewer phrases to store, but longer parses.",
        [
            Choice(
                "Some strings would be lost.", "Every single letter stays a phrase, so any string can still be cut."
            ),
            Choice(
                "Lookup could no longer repeat the cuts.",
                "The reparse and the lookup would again walk the same trie, so they would cut alike.",
            ),
        ],
        [phrases, *it.used_once],
    )
    phrases, parses = it.bar("Without those used once", it.towns["rounds"][1])
    teller.tell(
        f"{teller.point('The parses', [parses])} grow, because some strings now need more phrases. But "
        f"{teller.point('the stored phrases', [phrases])} shrink by more. A phrase pays for its room only if it is "
        "used several times.",
        [parses, phrases],
    )
    best = it.bar(f"Without those under {it.best['min_uses']} uses", it.best)
    teller.tell(
        f"Go on removing ever more, and the size falls from {it.share(it.total(it.paper))} to "
        f"{teller.point(it.share(it.total(it.best)), best)}, before it rises again. That closes most of the gap to "
        f"{teller.point(f'the compact trie, at {it.rival_share}', it.rival)}. This step is not from the paper, whose "
        "method keeps too many rare phrases.",
        best,
    )
    return teller.story()
