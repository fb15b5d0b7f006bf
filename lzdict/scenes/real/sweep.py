"""Remove rare phrases: one step for each value of ``min_uses``, which the player shows as a slider."""

from dataclasses import replace
from itertools import accumulate, pairwise, zip_longest

from lzdict.display.numbers import listed, size
from lzdict.inside.plain import USE_GROUPS, Round, Sweep
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import caption, phrase_boxes
from lzdict.scenes.model import Scene, Slider, text_width
from lzdict.scenes.real.chart import TEXT, spread_apart
from lzdict.scenes.real.pieces import legible
from lzdict.scenes.wording import counted

TITLE = "Remove rare phrases"

_LZ_TRIE_HUE, _PARSES_HUE = 0, 1
_BAR_PITCH, _BAR_WIDTH, _CHART_HEIGHT = 27, 21, 290
_HIGHEST_RIVAL = 1.5  # times the highest bar. A rival beyond that is named at the top, without a line.
_GROUP_ROW, _GROUP_BAR_WIDTH = 23, 220
_CUT_WIDTH, _CUT_LINE = 380, 27


def _total(each: Round, method: str) -> int:
    return each["lz_trie"][method] + each["phrase_trie"][method]


def smallest(sweep: Sweep, method: str) -> int:
    """Return the index of the round with the smallest dictionary."""
    totals = [_total(each, method) for each in sweep["rounds"]]
    return totals.index(min(totals))


def sweep_scene(sweep: Sweep, method: str) -> Scene:
    builder = SceneBuilder(TITLE, columns=(1.45, 1))
    chart, uses, cuts = _Chart(builder, sweep, method), _Uses(builder, sweep), _Cuts(builder, sweep)
    for index in range(len(sweep["rounds"])):
        uses.show(index)
        cuts.show(index)
        builder.step(_sentence(sweep, method, index), context=chart.show(index))
    slider = Slider("min_uses", tuple(str(each["min_uses"]) for each in sweep["rounds"]))
    return replace(builder.finish(), slider=slider)


def _sentence(sweep: Sweep, method: str, index: int) -> str:
    each, best = sweep["rounds"][index], smallest(sweep, method)
    total = _total(each, method)
    opening = f"With min_uses = {each['min_uses']}, the" if index else "As in the paper, the"
    sentence = (
        f"{opening} LZ-trie holds {counted(each['phrases'], 'phrase')} in {size(each['lz_trie'][method])}, and the "
        f"parses take {size(each['phrase_trie'][method])}. Together that is {total / sweep['input_bytes']:,.1%} of "
        "the plain list."
    )
    if index == best:
        sentence += " No other value here gives less."
    elif total > _total(sweep["rounds"][best], method) and index > best:
        sentence += " That is past the minimum: the parses have grown by more than the LZ-trie has shrunk."
    smaller = [name for name, stored in sweep["rivals"].items() if stored < total]
    return f"{sentence} Smaller rivals: {listed(smaller)}." if smaller else f"{sentence} No rival here is smaller."


class _Alternatives:
    """Some shapes for each round, of which one round's are shown at a time."""

    def __init__(self, builder: SceneBuilder, shapes: list[list[int]]) -> None:
        self.builder, self.shapes = builder, shapes
        for each in shapes:
            for shape in each:
                builder.amend(shape, look="hidden")

    def show(self, index: int) -> None:
        self.builder.change(self.shapes[index - 1], look="hidden")
        self.builder.change(self.shapes[index], look="plain")


class _Uses(_Alternatives):
    """A bar for the phrases that are used once, twice and so on. All rounds have one scale."""

    def __init__(self, builder: SceneBuilder, sweep: Sweep) -> None:
        panel = builder.panel("Phrases, by their uses", column=1, grow=1.5)
        most = max(1, *(count for each in sweep["rounds"] for count in each["by_uses"]))
        for row, (first, stop) in enumerate(zip_longest(USE_GROUPS, USE_GROUPS[1:])):
            caption(builder, panel, -8, row * _GROUP_ROW, _group_name(first, stop), anchor="end", size=TEXT)

        def bars(counts: list[int]) -> list[int]:
            shapes = []
            for row, count in enumerate(counts):
                y, width = row * _GROUP_ROW, _GROUP_BAR_WIDTH * count / most
                if width >= 1:
                    shapes.append(builder.box(panel, width / 2, y, "", width, _GROUP_ROW - 6, hue=_LZ_TRIE_HUE))
                shapes.append(builder.text(panel, width + 6, y, f"{count:,}", anchor="start", size=TEXT))
            return shapes

        super().__init__(builder, [bars(each["by_uses"]) for each in sweep["rounds"]])


def _group_name(first: int, stop: int | None) -> str:
    if stop is None:
        return f"{first} or more"
    return {1: "once", 2: "twice"}.get(first, f"{first} times") if stop == first + 1 else f"{first} to {stop - 1}"


class _Cuts(_Alternatives):
    """The followed string as the paper cuts it, and below that as this round does."""

    def __init__(self, builder: SceneBuilder, sweep: Sweep) -> None:
        panel, string = builder.panel("How one string is cut", 1), sweep["followed"].encode(errors="surrogateescape")

        def place(y: float, each: Round, title: str) -> list[int]:
            spans = pairwise(accumulate(each["cut"], initial=0))
            texts = legible(string[start:stop] for start, stop in spans)
            boxes = phrase_boxes(builder, panel, y + _CUT_LINE, texts, _CUT_WIDTH, _CUT_LINE)
            return [builder.text(panel, 0, y, title, anchor="start", size=TEXT), *boxes]

        first, *later = sweep["rounds"]
        below = builder.shapes[place(0, first, "as in the paper")[-1]].y + 1.3 * _CUT_LINE
        super().__init__(builder, [[], *(place(below, each, f"min_uses = {each['min_uses']}") for each in later)])


class _Chart:
    """A bar for each round, with the LZ-trie on top of the parses, and a line for each rival."""

    def __init__(self, builder: SceneBuilder, sweep: Sweep, method: str) -> None:
        self.builder, self.sweep, self.method = builder, sweep, method
        self.panel = builder.panel("Size, as a share of the plain list")
        highest = max(_total(each, method) for each in sweep["rounds"])
        self.top = max(
            highest, *(stored for stored in sweep["rivals"].values() if stored <= _HIGHEST_RIVAL * highest), 1
        )
        self.width = _BAR_PITCH * len(sweep["rounds"])
        self.bars = [self._bar(index, each) for index, each in enumerate(sweep["rounds"])]
        self._draw_rivals()
        self.shares = [self._share_above(index, each) for index, each in enumerate(sweep["rounds"])]
        caption(builder, self.panel, self.width / 2, _CHART_HEIGHT + 36, "min_uses", size=TEXT)
        for x, hue, name in ((0, _LZ_TRIE_HUE, "LZ-trie"), (120, _PARSES_HUE, "parses")):
            builder.box(self.panel, x + 8, -44, "", 16, 16, hue=hue)
            builder.text(self.panel, x + 22, -44, name, anchor="start", size=TEXT)

    def _y(self, stored: int) -> float:
        return _CHART_HEIGHT * (1 - stored / self.top)

    def _share(self, stored: int) -> str:
        return f"{stored / self.sweep['input_bytes']:,.1%}"

    def _draw_rivals(self) -> None:
        builder, rivals = self.builder, sorted(self.sweep["rivals"].items(), key=lambda rival: -rival[1])
        heights = spread_apart([max(self._y(stored), -44) for _, stored in rivals], 19, _CHART_HEIGHT)
        for (name, stored), y in zip(rivals, heights, strict=True):
            if stored <= self.top:
                # A flat box, because a line would be drawn behind the bars.
                builder.box(self.panel, self.width / 2, self._y(stored), "", self.width, 0.2)
                builder.line(self.panel, [(self.width, self._y(stored)), (self.width + 14, y)])
            text = f"{'↑ ' if stored > self.top else ''}{self._share(stored)} {name}"
            caption(builder, self.panel, self.width + 18, y, text, anchor="start", size=TEXT - 1)

    def _bar(self, index: int, each: Round) -> tuple[list[int], int]:
        """Return the bar's two parts, and its value below it."""
        builder, x, total = self.builder, (index + 0.5) * _BAR_PITCH, _total(each, self.method)
        note = f"With min_uses = {each['min_uses']}: {size(total)}, or {self._share(total)}."
        edges = pairwise(map(self._y, (0, each["phrase_trie"][self.method], total)))
        parts = [
            builder.box(self.panel, x, (low + high) / 2, "", _BAR_WIDTH, low - high, hue=hue, note=note)
            for (low, high), hue in zip(edges, (_PARSES_HUE, _LZ_TRIE_HUE), strict=True)
        ]
        return parts, caption(builder, self.panel, x, _CHART_HEIGHT + 14, str(each["min_uses"]), size=TEXT)

    def _share_above(self, index: int, each: Round) -> int:
        total = _total(each, self.method)
        x, y, share = (index + 0.5) * _BAR_PITCH, self._y(total) - 15, self._share(total)
        return self.builder.box(self.panel, x, y, share, text_width(share, TEXT) + 10, 22, size=TEXT, look="hidden")

    def show(self, index: int) -> list[int]:
        for other, ((parts, value), share) in enumerate(zip(self.bars, self.shares, strict=True)):
            is_chosen = other == index
            self.builder.change(parts, look="strong" if is_chosen else "plain")
            self.builder.change(value, look="strong" if is_chosen else "soft")
            self.builder.change(share, look="strong" if is_chosen else "hidden")
        return [self.shares[index]]
