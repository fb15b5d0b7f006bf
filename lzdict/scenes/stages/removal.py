"""The part of page 2 that is not from the paper: rounds that remove rare phrases and reparse."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from lzdict.reference import steps
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import LetterRow
from lzdict.scenes.model import PHRASE, STAGE, STRING
from lzdict.scenes.recording import Recording
from lzdict.scenes.trees import TreeShapes
from lzdict.scenes.wording import counted, cut, quote

REMOVAL_CODE = (
    "not in the paper: for a limit that rises to min_uses:",
    "  count the phrases that end at or below each node",
    "  remove the nodes with fewer, except single letters",
    "  reparse",
)
_COUNT, _REMOVE, _REPARSE = 1, 2, 3

Cuts = dict[int, list[steps.PhraseReused]]
"""By word."""


@dataclass
class _Round:
    start: steps.RoundStarted
    events: list[steps.Step] = field(default_factory=list)


def _rounds(events: Iterable[steps.Step]) -> list[_Round]:
    rounds = []
    for event in events:
        if isinstance(event, steps.RoundStarted):
            rounds.append(_Round(event))
        else:
            rounds[-1].events.append(event)
    return rounds


def _cuts(events: Iterable[steps.Step]) -> Cuts:
    cuts: Cuts = {}
    for event in events:
        if isinstance(event, steps.PhraseReused):
            cuts.setdefault(event.word, []).append(event)
    return cuts


class Removal:
    """Goes on from the finished reparse. Its pseudocode begins at ``first_line``.

    ``on_change`` is told how many nodes have just gone, which nodes are in use, and how many phrases are cut.
    """

    def __init__(
        self,
        builder: SceneBuilder,
        run: Recording,
        tree: TreeShapes,
        rows: list[LetterRow],
        first_line: int,
        on_change: Callable[[int, set[int], int], None],
    ) -> None:
        self.builder, self.run, self.tree, self.rows = builder, run, tree, rows
        self.first_line, self.on_change = first_line, on_change
        self.cuts = _cuts(run.stages["reparse"])
        self.removed: set[int] = set()

    def play(self) -> None:
        self.builder.step(
            "The paper would now prune and stop. But a rare phrase often takes more bits to store than it saves. So "
            f"go on, and remove what has fewer than {self.run.result.min_uses} uses. This is not from the paper.",
            self.first_line,
        )
        for each in _rounds(self.run.stages["rare-phrases"]):
            self._count(each)
            for event in each.events:
                if isinstance(event, steps.NodeRemoved):
                    self._remove(event, each.start.limit)
            for word, cuts in _cuts(each.events).items():
                if cuts != self.cuts[word]:
                    self._cut_anew(word, cuts)
        for node, shape in self.tree.nodes.items():
            self.builder.change(shape, text=str(node))

    def _used(self) -> Iterator[int]:
        return (each.node for each in chain(*self.cuts.values()))

    def _report(self, removed_nodes: int) -> None:
        used = list(self._used())
        self.on_change(removed_nodes, set(used), len(used))

    def _count(self, each: _Round) -> None:
        builder, nodes = self.builder, self.tree.nodes
        builder.change(nodes.values(), text="")
        for event in each.events:
            if isinstance(event, steps.UsesCounted):
                builder.change(nodes[event.node], text=f"{event.uses}×")
        rare = [nodes[event.node] for event in each.events if isinstance(event, steps.NodeRemoved)]
        builder.change(rare, look="bad")
        sentence = (
            "Each node now shows its uses: how many phrases end at it or below it. Single letters must stay. Of the "
            f"other nodes, {len(rare) or 'none'} {'have' if len(rare) > 1 else 'has'} fewer than {each.start.limit}."
        )
        builder.step(sentence, self.first_line + _COUNT, STAGE, rare, each.start)

    def _remove(self, event: steps.NodeRemoved, limit: int) -> None:
        shapes = self.tree.of(event.node)
        self.removed.add(event.node)
        self._report(removed_nodes=1)
        self.builder.change(shapes, look="faded", hue=None)
        self.builder.fall(shapes)
        users = (
            self.rows[each.word].cells[each.start : each.stop]
            for each in chain(*self.cuts.values())
            if event.node in self.run.result.trie.path(each.node)
        )
        text, uses = quote(self.run.result.text_of(event.node)), counted(event.uses, "use")
        sentence = f"{text} has {uses}, which is fewer than {limit}. Remove its node."
        self.builder.step(sentence, self.first_line + _REMOVE, PHRASE, [*chain(*users), *shapes], event)

    def _cut_anew(self, word: int, cuts: list[steps.PhraseReused]) -> None:
        builder, result, row, old = self.builder, self.run.result, self.rows[word], self.cuts[word]
        self.cuts[word] = cuts
        self._report(removed_nodes=0)
        for node in {each.node for each in old} - {*self._used(), *self.removed}:
            builder.change(self.tree.nodes[node], look="plain", hue=None)
        builder.change(row.bars.values(), look="hidden")
        for each in cuts:
            row.cut(each.start, each.stop, self.run.hue(each.node))
            builder.change(self.tree.nodes[each.node], look="strong", hue=self.run.hue(each.node))
        before, after = (cut([result.text_of(each.node) for each in parse]) for parse in (old, cuts))
        sentence = f"{quote(result.words[word])} has lost a phrase, so cut it again. It was {before}, and is {after}."
        lit = [*(self.tree.nodes[each.node] for each in cuts[::-1]), *row.cells]
        builder.step(sentence, self.first_line + _REPARSE, STRING, lit)
