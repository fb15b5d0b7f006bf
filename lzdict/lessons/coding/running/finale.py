"""The student's five functions together: they build a dictionary of real strings, and answer queries on it."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from lzdict._paths import SAMPLE_DIR
from lzdict.display.numbers import size
from lzdict.lessons.coding.running.checking import Verdict
from lzdict.lessons.coding.running.shapes import as_result, wrong_type
from lzdict.lessons.coding.running.student_code import StudentCode
from lzdict.lessons.coding.tasks import FINALE_QUERY, TASKS
from lzdict.reference.rivals.base import plain_bits
from lzdict.reference.rivals.buckets import FrontCoding
from lzdict.scenes.wording import cut, in_quotes

_TRIED = 12  # towns that are looked up and accessed


class _Broken(Exception):
    """One of the functions failed on the towns. The message says how."""


class _Dictionary:
    def __init__(self, texts: Mapping[str, str], file: Path | None) -> None:
        self._code = {name: StudentCode(texts[name], file) for name in TASKS}
        self.words = (SAMPLE_DIR / "examples" / "swiss_towns.txt").read_text(encoding="utf-8").splitlines()
        known = {phrase for parse in self._call("first_pass", self.words) for phrase in parse}
        cuts = self._call("reparse", self.words, known)
        if list(map("".join, cuts)) != self.words:
            raise _Broken("The phrases from your reparse do not spell the towns.")
        self.cuts = dict(zip(self.words, cuts, strict=True))
        self.phrases = sorted({phrase for parse in cuts for phrase in parse})
        numbers = {phrase: number for number, phrase in enumerate(self.phrases)}
        parses = sorted([numbers[phrase] for phrase in parse] for parse in cuts)
        self.arrays = self._call("write_arrays", parses, len(self.phrases))
        for word in self.words[:: len(self.words) // _TRIED]:
            if (found := self.lookup(word)) < 0 or self.access(found) != word:
                raise _Broken(f"Your lookup gives {found} for {in_quotes(word)}, which does not lead back to it.")

    def _call(self, name: str, *arguments: Any) -> Any:
        outcome = self._code[name].call(name, arguments, limited=False)
        if outcome.error:
            raise _Broken(f"In {name}{f', line {outcome.lines[-1]}' if outcome.lines else ''}: {outcome.error}")
        if (result := as_result(name, outcome.value)) is None:
            raise _Broken(f"In {name}: {wrong_type(name, outcome.value)}")
        return result

    def lookup(self, word: str) -> int:
        return int(self._call("lookup", word, self.phrases, *self.arrays))

    def access(self, i: int) -> str:
        return str(self._call("access", i, self.phrases, *self.arrays))

    def sizes(self) -> str:
        (S, B, C), plain = self.arrays, plain_bits(self.words)
        in_arrays = len(S) * (len(self.phrases) - 1).bit_length() + len(B) + len(C)
        in_phrases = sum(FrontCoding(self.phrases).bit_costs().values())
        return (
            f"It takes {size((in_arrays + in_phrases) / 8)}, which is {(in_arrays + in_phrases) / plain:.0%} of the "
            f"plain list's {size(plain / 8)}: {size(in_arrays / 8)} for S, B and C, and {size(in_phrases / 8)} for the "
            "phrases once they are front coded. This counts bare bits, without tables for rank and select."
        )

    def answer(self, word: str) -> str:
        if (found := self.lookup(word)) < 0:
            return f"Your lookup of {in_quotes(word)} gives -1, so it is not stored."
        pieces = f", which is cut as {cut(self.cuts[word])}" if word in self.cuts else ""
        return f"Your lookup gives ID {found:,}. Your access of that ID gives {in_quotes(self.access(found))}{pieces}."


@lru_cache(maxsize=1)
def _built(texts: tuple[str, ...], file: Path | None) -> _Dictionary:
    return _Dictionary(dict(zip(TASKS, texts, strict=True)), file)


def finale(texts: Mapping[str, str], query: str = FINALE_QUERY, file: Path | None = None) -> Verdict:
    """``texts`` has each task's code. The dictionary is kept for the next query."""
    try:
        built = _built(tuple(texts[name] for name in TASKS), file)
        made = f"Your code built a dictionary of {len(built.words):,} Swiss towns, with {len(built.phrases):,} phrases."
        return {"passed": True, "messages": [made, built.sizes(), built.answer(query or FINALE_QUERY)]}
    except _Broken as broken:
        return {"passed": False, "messages": [str(broken)]}
