"""One run of the reference on a word set, with its steps kept by stage."""

from collections import Counter
from functools import lru_cache
from typing import Any

from lzdict.reference import build
from lzdict.reference.dictionary import POINTERS
from lzdict.reference.steps import Parse, StageStarted, Step
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, parse_name, phrase_name, quote


class Recording:
    def __init__(self, wordset: WordSet, layout: str, form: str) -> None:
        self.stages: dict[str, list[Step]] = {}
        self.result = build(wordset.strings, self._keep, layout=layout, form=form, order="as-typed")
        unused = (node for node in range(1, len(self.result.trie.parent)) if node not in self.result.phrase_at)
        self._hues = self.result.phrase_at | {node: hue for hue, node in enumerate(unused, len(self.result.phrases))}
        self._uses = Counter(phrase for parse in self.result.parses for phrase in parse)

    def _keep(self, step: Step) -> None:
        if isinstance(step, StageStarted):
            self._current = self.stages[step.stage] = []
        else:
            self._current.append(step)

    def hue(self, node: int) -> int:
        """Return the colour of a node's phrase. One that the reparse uses has the colour of its number everywhere."""
        return self._hues[node]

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
