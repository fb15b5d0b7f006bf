"""One run of the reference on a word set, with its steps kept by stage."""

from collections import Counter
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from lzdict._settings import MinUses
from lzdict.reference import build
from lzdict.reference.dictionary import POINTERS, ReferenceDictionary
from lzdict.reference.front_coding import BUCKET_SIZE
from lzdict.reference.linear import LinearTrie
from lzdict.reference.steps import Parse, ParseWritten, StageStarted, Step
from lzdict.scenes.palette import HUES
from lzdict.scenes.sentences import chip
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, parse_name, phrase_name, quote


class Variant(NamedTuple):
    """The settings of the method. The defaults are the paper's, with buckets that suit a picture."""

    first_pass: str = "lz78"
    min_uses: MinUses = 1
    bucket_size: int = BUCKET_SIZE


AS_IN_THE_PAPER = Variant()


class Recording:
    def __init__(self, result: ReferenceDictionary, stages: dict[str, list[Step]]) -> None:
        self.result, self.stages = result, stages
        self.uses = Counter(phrase for parse in result.parses for phrase in parse)

    @cached_property
    def ids(self) -> dict[Parse, int]:
        """The ID of each parse, which depends on the layout."""
        written = {event.parse: event.id for event in self.stages["linearize"] if isinstance(event, ParseWritten)}
        return written | ({(): 0} if self.result.linear.has_empty else {})

    def hue(self, node: int) -> int | None:
        """Return the colour of what a node of the LZ-trie spells, or None if it stays plain."""
        return self._hues.get(node)

    def phrase_hue(self, phrase: int) -> int | None:
        return self.hue(self.result.phrase_nodes[phrase])

    @cached_property
    def _hues(self) -> dict[int, int]:
        """No two phrases share a colour. If there are too many for one each, only those that repeat get one.

        The most used choose first. Phrases that only the first pass used get a colour if enough are left for them all.
        """
        nodes = self.result.phrase_nodes
        if len(nodes) > len(HUES):
            most_used = sorted(self.uses, key=lambda phrase: (-self.uses[phrase], phrase))[: len(HUES)]
            return {nodes[phrase]: hue for hue, phrase in enumerate(most_used) if self.uses[phrase] > 1}
        unused = [node for node in range(1, len(self.result.trie.parent)) if node not in self.result.phrase_at]
        coloured = [*nodes, *unused] if len(nodes) + len(unused) <= len(HUES) else nodes
        return {node: hue for hue, node in enumerate(coloured)}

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
        uses = counted(self.uses[phrase], "time")
        note = f"Phrase {phrase_name(phrase)} is {quote(self.result.phrases[phrase])}, used {uses}."
        return {"tag": phrase_tag(phrase), "note": note}


def phrase_tag(phrase: int) -> str:
    return f"phrase-{phrase}"


def recording_of(result: ReferenceDictionary) -> Recording:
    """Return enough to draw a finished dictionary that someone else has built. Only its arrays are written again."""
    written: list[Step] = []
    LinearTrie(result.parses, len(result.phrases), result.linear.layout, written.append)
    return Recording(result, {"linearize": written})


def record(
    wordset: WordSet, layout: str = "plain", form: str = POINTERS, variant: Variant = AS_IN_THE_PAPER
) -> Recording:
    return _recorded(wordset, layout, form, variant)


@lru_cache(maxsize=48)
def _recorded(wordset: WordSet, layout: str, form: str, variant: Variant) -> Recording:
    """All arguments are given by position, so that equal calls share one entry of the cache."""
    stages: dict[str, list[Step]] = {}

    def keep(step: Step) -> None:
        if isinstance(step, StageStarted):
            stages[step.stage] = []
        else:
            stages[next(reversed(stages))].append(step)

    return Recording(
        build(wordset.strings, keep, layout=layout, form=form, order="as-typed", **variant._asdict()), stages
    )
