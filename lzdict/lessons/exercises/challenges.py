"""Open exercises: find words with some property. A reply is checked by running the reference on it."""

from abc import abstractmethod
from typing import ClassVar

from lzdict.lessons.exercises.model import Exercise, Given, Place, Unreadable, Verdict
from lzdict.reference import steps
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, WordSet
from lzdict.scenes.wording import counted, cut, quote

ENOUGH_PRUNED = 2


class Challenge(Exercise):
    """Its own ``words`` are one solution, for the answer key."""

    hint = "Your words, with spaces between them"
    task: ClassVar[str]
    start = WordSet(("ab", "abab"))
    """Words for the learner to change. They have none of the properties."""

    def __init__(self, words: WordSet) -> None:
        self.words, self.answer = words, " ".join(words.words)
        self.marked_question = f"{self.task} The words are read in sorted order."
        _, self.marked_solution, event = self._examine(record(words))
        self.place = Place("reparse", words, event)

    @staticmethod
    @abstractmethod
    def _examine(run: Recording) -> tuple[bool, str, steps.Step | None]:
        """Return whether the words have the property, why, and the step that shows it."""

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        return [cls(words)] if cls._examine(record(words))[0] else []

    def givens(self) -> list[Given]:
        return []

    def judge(self, reply: str) -> Verdict:
        words = WordSet(tuple(reply.replace(",", " ").split()))
        if not words.words or not words.fits:
            raise Unreadable(f"Give from 1 to {MAX_WORDS} words, with up to {MAX_LETTERS:,} letters in all.")
        right, reason, event = self._examine(record(words))
        return Verdict(right, reason, Place("reparse", words, event))

    def fault(self, reply: str) -> str:
        verdict = self.judge(reply)
        return "" if verdict.right else verdict.reason


def _cuts(run: Recording) -> list[steps.PhraseReused]:
    return [event for event in run.stages["reparse"] if isinstance(event, steps.PhraseReused)]


class NeedsRepair(Challenge):
    title = "Open: need the repair"
    task = "Find a set of words that needs the single-letter repair: without it, the reparse would get stuck."

    @staticmethod
    def _examine(run: Recording) -> tuple[bool, str, steps.Step | None]:
        added = {event.node: event for event in run.stages["repair"] if isinstance(event, steps.LetterAdded)}
        for event in _cuts(run):
            if event.node in added:
                word, letter = quote(run.result.words[event.word]), quote(added[event.node].letter)
                return True, f"The reparse of {word} starts a phrase with {letter}, which only the repair added.", event
        if added:
            first = added[min(added)]
            return False, f"The repair adds {quote(first.letter)}, but no phrase of the reparse starts with it.", first
        return False, "Each letter already starts a phrase in the first pass, so the repair adds nothing.", None


class LosesNodes(Challenge):
    title = "Open: lose nodes"
    task = f"Find a set of words for which pruning removes at least {ENOUGH_PRUNED} nodes that the first pass made."

    @staticmethod
    def _examine(run: Recording) -> tuple[bool, str, steps.Step | None]:
        made = run.result.counts()["nodes_before"]
        lost = [event for event in run.stages["prune"] if isinstance(event, steps.NodePruned) and event.node <= made]
        if not lost:
            return False, "Every node of the first pass is still used, or leads to one that is.", None
        phrases = ", ".join(quote(run.result.text_of(event.node)) for event in lost[:5])
        reason = f"Pruning removes {counted(len(lost), 'such node')}: {phrases}{', …' if lost[5:] else '.'}"
        return len(lost) >= ENOUGH_PRUNED, reason, lost[-1]


class GrowsLonger(Challenge):
    title = "Open: a longer parse"
    task = "Find a set of words in which the greedy reparse cuts some word into more phrases than the first pass did."

    @staticmethod
    def _examine(run: Recording) -> tuple[bool, str, steps.Step | None]:
        for event in reversed(_cuts(run)):
            old, new = run.result.first_parse[event.word], run.result.reparse[event.word]
            if len(new) > len(old):
                return True, f"{cut(old)} becomes {cut(new)}: the longest match leaves an awkward rest.", event
        return False, "No word has more phrases after the reparse than it had before.", None
