"""Exercises on the first pass, the reparse and the pruning."""

from lzdict.lessons.exercises.model import Exercise, Fact, Given, Place, Unreadable, in_full, listed, spelled
from lzdict.reference import steps
from lzdict.scenes.recording import record
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import cut, in_quotes, quote

BAR = "|"
MOST_CHOICES = 8


class CutPhrase(Exercise):
    title = "Cut the next phrase"
    hint = "The next phrase"

    def __init__(self, words: WordSet, event: steps.PhraseAdded | steps.PhraseReused, known: int) -> None:
        """``known`` is how many phrases the trie has before this cut."""
        self.words, self.event, self.known = words, event, known
        self.result = record(words).result
        self.word = self.result.words[event.word]
        self.place = Place("parse", words, event)
        rest, phrase = self.word[event.start :], self.word[event.start : event.stop]
        longest = min(len(rest), (len(phrase) // MOST_CHOICES + 1) * MOST_CHOICES)
        self.choices = [spelled(rest[:length]) for length in range(1, longest + 1)]
        self.answer, self.easy = spelled(phrase), len(phrase) == 1
        where = f"has reached {quote(rest)} in" if event.start else "starts on"
        self.marked_question = f"The first pass of LZ78 {where} {quote(self.word)}. Which phrase does it cut next?"
        if isinstance(event, steps.PhraseReused):
            self.marked_solution = (
                f"The string ends on the known phrase {quote(phrase)}, so that is cut and no node is added."
            )
        elif len(phrase) == 1:
            self.marked_solution = (
                f"No known phrase starts with {quote(phrase)}, so that letter alone is the new phrase."
            )
        else:
            self.marked_solution = (
                f"The longest known phrase is {quote(phrase[:-1])}. One more letter gives {quote(phrase)}."
            )

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        run, known, found = record(words), 0, list[Exercise]()
        for event in run.stages["first-pass"]:
            if isinstance(event, steps.PhraseAdded | steps.PhraseReused):
                if known and event.start < len(run.result.words[event.word]) - 1:
                    found.append(cls(words, event, known))
                known += isinstance(event, steps.PhraseAdded)
        return found

    def givens(self) -> list[Given]:
        so_far = Given("Phrases so far", listed(map(self.result.text_of, range(1, self.known + 1))))
        return [*in_full("Still to cut", self.word[self.event.start :]), so_far]

    def fault(self, reply: str) -> str:
        if reply not in self.choices:
            raise Unreadable("Pick one of the phrases.")
        if len(reply) < len(self.answer):
            return f"{in_quotes(reply)} is already in the trie, so LZ78 reads on."
        if len(reply) > len(self.answer):
            return f"{in_quotes(reply)} is too long: a new phrase adds only one letter to a known one."
        return ""


def _trie_given(words: WordSet) -> Given:
    """Return all phrases of the repaired trie, before it is pruned."""
    result = record(words).result
    return Given("Phrases in the trie", listed(sorted(map(result.text_of, range(1, len(result.trie.parent))))))


def written_reparse(words: WordSet) -> list[str]:
    """Return each word with a bar at each cut."""
    return [BAR.join(listed(parse)) for parse in record(words).result.reparse if parse]


class Reparse(Exercise):
    title = "Reparse a string"
    hint = "Put a | at each cut"

    def __init__(self, words: WordSet, last_cut: steps.PhraseReused) -> None:
        result = record(words).result
        self.words, self.index = words, last_cut.word
        self.place = Place("reparse", words, last_cut)
        self.phrases = listed(result.reparse[self.index])
        self.easy = len(self.phrases) == 1
        self.draft, self.answer = "".join(self.phrases), BAR.join(self.phrases)
        self.marked_question = f"Reparse {quote(result.words[self.index])} with the finished trie. Where are the cuts?"
        self.marked_solution = (
            f"Taking the longest phrase in the trie each time gives {cut(result.reparse[self.index])}."
        )

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        run = record(words)
        return [
            cls(words, event)
            for event in run.stages["reparse"]
            if isinstance(event, steps.PhraseReused)
            for word in [run.result.words[event.word]]
            if event.stop == len(word) > 1 and BAR not in spelled(word)
        ]

    def givens(self) -> list[Given]:
        return [*in_full("The whole string", record(self.words).result.words[self.index]), _trie_given(self.words)]

    def facts_asked(self) -> set[Fact]:
        return {("cuts", self.answer)}

    def fault(self, reply: str) -> str:
        phrases = reply.replace(BAR, " ").split()
        if "".join(phrases) != self.draft:
            raise Unreadable(f"Keep the letters of {in_quotes(self.draft)} as they are, and only put a | at each cut.")
        for given, right in zip(phrases, self.phrases, strict=False):
            if len(given) > len(right):
                return f"{in_quotes(given)} is not in the trie, and the reparse adds no phrase."
            if len(given) < len(right):
                return f"{in_quotes(given)} stops too early. Walk on down the trie for as long as the letters match."
        return ""


class Prune(Exercise):
    title = "Pick the pruned nodes"
    hint = "The phrases whose nodes are pruned"

    def __init__(self, words: WordSet) -> None:
        run = record(words)
        self.words, self.result = words, run.result
        self.pruned = [event for event in run.stages["prune"] if isinstance(event, steps.NodePruned)]
        self.place = Place("reparse", words, self.pruned[-1])
        self.choices = list(dict.fromkeys(_trie_given(words).items))
        self.gone = sorted(listed(self.result.text_of(event.node) for event in self.pruned))
        self.answer = "\n".join(self.gone)
        self.marked_question = "The reparse is over. Which nodes of the trie does pruning remove?"
        self.marked_solution = f"Pruned are those that are unused and lead to no used phrase: {', '.join(self.gone)}."

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        return [cls(words)] if record(words).stages["prune"] else []

    def givens(self) -> list[Given]:
        return [_trie_given(self.words), Given("The reparse", written_reparse(self.words))]

    def facts_asked(self) -> set[Fact]:
        return {("phrases in use", *listed(self.result.phrases))}

    def facts_stated(self) -> set[Fact]:
        return {("cuts", parse) for parse in written_reparse(self.words)}

    def fault(self, reply: str) -> str:
        picked, used = set(reply.split()), listed(self.result.phrases)
        if not picked <= set(self.choices):
            raise Unreadable("Pick from the trie's phrases.")
        if kept := min(picked.difference(self.gone), default=""):
            why = "the reparse uses it" if kept in used else "it is on the way to a phrase that is used"
            return f"{in_quotes(kept)} stays, because {why}."
        if picked != set(self.gone):
            return "More nodes go. Look for a leaf that no string uses, and then for what that leaves behind."
        return ""
