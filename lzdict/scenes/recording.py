"""One run of the reference on a word set, with its steps kept by stage."""

from collections import Counter, defaultdict
from functools import cached_property, lru_cache
from typing import Any

from lzdict.reference import build
from lzdict.reference.dictionary import POINTERS
from lzdict.reference.steps import Parse, PhraseAdded, PhraseReused, StageStarted, Step
from lzdict.scenes.hues import spread_hues
from lzdict.scenes.palette import HUES, WHILE_LIT
from lzdict.scenes.sentences import chip
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, parse_name, phrase_name, quote


class Recording:
    def __init__(self, wordset: WordSet, layout: str, form: str) -> None:
        self.stages: dict[str, list[Step]] = {}
        self.result = build(wordset.strings, self._keep, layout=layout, form=form, order="as-typed")
        self._uses = Counter(phrase for parse in self.result.parses for phrase in parse)

    def _keep(self, step: Step) -> None:
        if isinstance(step, StageStarted):
            self._current = self.stages[step.stage] = []
        else:
            self._current.append(step)

    def hue(self, node: int) -> int:
        """Return the colour of a node's phrase. With more nodes than colours, it shows only while it is lit."""
        return self._hues[node]

    def phrase_hue(self, phrase: int) -> int:
        """Do the same for a picture that has only the phrases in use, which may be few enough for a colour each."""
        return phrase if len(self.result.phrases) <= len(HUES) else self._hues[self.result.phrase_nodes[phrase]]

    @cached_property
    def _hues(self) -> dict[int, int]:
        """Where phrases must share colours, those that touch in a parse, in S or in the sorted list differ."""
        result, cuts = self.result, defaultdict(list)
        unused = [node for node in range(1, len(result.trie.parent)) if node not in result.phrase_at]
        if len(result.phrase_nodes) + len(unused) <= len(HUES):
            return {node: hue for hue, node in enumerate([*result.phrase_nodes, *unused])}
        for event in self.stages["first-pass"]:
            if isinstance(event, PhraseAdded | PhraseReused):
                cuts[event.word].append(event.node)
        orders = sorted(result.parses), sorted(result.parses, key=lambda parse: (len(parse), parse))
        written = ([result.phrase_nodes[phrase] for parse in order for phrase in parse] for order in orders)
        shared = spread_hues([result.phrase_nodes, unused], [*cuts.values(), *written, result.phrase_nodes])
        return {node: WHILE_LIT + hue for node, hue in shared.items()}

    def chip(self, phrase: int) -> str:
        """Return a phrase's name for a sentence."""
        return chip(phrase_name(phrase), self.phrase_hue(phrase))

    def chips(self, parse: Parse) -> str:
        """Return a parse's name for a sentence."""
        return parse_name(parse, len(self.result.phrases), self.chip)

    def name(self, parse: Parse) -> str:
        return parse_name(parse, len(self.result.phrases))

    def pointing(self, phrase: int) -> dict[str, Any]:
        """Return the tag and the note of any shape that stands for a phrase."""
        uses = counted(self._uses[phrase], "time")
        note = f"Phrase {phrase_name(phrase)} is {quote(self.result.phrases[phrase])}, used {uses}."
        return {"tag": phrase_tag(phrase), "note": note}


def phrase_tag(phrase: int) -> str:
    return f"phrase-{phrase}"


@lru_cache(maxsize=48)
def record(wordset: WordSet, layout: str = "plain", form: str = POINTERS) -> Recording:
    return Recording(wordset, layout, form)
