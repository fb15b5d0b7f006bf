"""Why it works: pruning cannot change a member's parse, and a string that is not a member cannot get an ID."""

from itertools import permutations

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.examples import MOST_PHRASES
from lzdict.lessons.tour.stories.pictures import cuts_of, letter_trie
from lzdict.lessons.tour.story import Story, Teller, cuts
from lzdict.reference import steps
from lzdict.reference.steps import Parse, Text
from lzdict.reference.trie import letters
from lzdict.scenes.drawings import ROW, LetterRow, letters_per_line, word_rows
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.word_set import WordSet

MOST_WORDS, TRIED_PHRASES = 12, 12


def _stranger(run: Recording) -> tuple[Text, Parse] | None:
    """Return a string that is not in the set, but that the greedy walk cuts into two used phrases."""
    result = run.result
    for parse in permutations(range(len(result.phrases))[::-1][:TRIED_PHRASES], 2):
        string, events = result.phrases[parse[0]] + result.phrases[parse[1]], list[steps.Step]()
        is_absent = result.lookup(string, events.append) < 0
        if is_absent and tuple(event.phrase for event in events if isinstance(event, steps.PhraseFound)) == parse:
            return string, parse
    return None


class _Proof:
    """The strings as the reparse cut them, beside the trie as it was before pruning."""

    def __init__(self, run: Recording) -> None:
        self.run, self.result, self.cuts = run, run.result, cuts_of(run, "reparse")
        self.teller = teller = Teller("Why it works", "trie", Built.ELSEWHERE, columns=(1, 1.3))
        self.panel, trie = teller.panel("The strings, as they are stored"), run.result.trie
        self.rows = word_rows(teller, self.panel, run.result.words, label="")
        self.tree = letter_trie(teller, teller.panel("LZ-trie", column=1), trie, range(1, len(trie.parent)))
        pruned = (event.node for event in run.stages["prune"] if isinstance(event, steps.NodePruned))
        self.pruned = [shape for node in pruned for shape in self.tree.of(node)]
        for cut in self.cuts:
            self.rows[cut.word].cut(cut.start, cut.stop, run.hue(cut.node))
            teller.change(self.tree.nodes[cut.node], hue=run.hue(cut.node))

    def way_to(self, node: int) -> list[int]:
        return self.tree.along(self.result.trie.path(node))


def story(words: WordSet) -> Story | None:
    run = record(words)
    stranger, few = _stranger(run), [cut for cut in cuts_of(run, "reparse") if cut.start == 0]
    inner = [cut for cut in few if 1 < len(run.result.parses[cut.word]) <= MOST_PHRASES]
    if not (run.stages["prune"] and stranger and inner) or len(run.result) > MOST_WORDS:
        return None
    it = _Proof(run)
    _pruning_spares_every_walk(it)
    first = max(inner, key=lambda cut: cut.stop)
    _a_member_is_found(it, first.word, first.node)
    _a_stranger_is_not(it, *stranger)
    return it.teller.story()


def _pruning_spares_every_walk(it: _Proof) -> None:
    teller = it.teller
    teller.tell(
        "A lookup must find every string of the set, and no other. The first is not obvious: these cuts were made "
        f"while the trie still had {teller.point('the nodes that pruning removes', it.pruned)}. Could a lookup cut "
        "differently without them?",
        it.pruned,
    )
    walked = sorted({edge for cut in it.cuts for edge in it.way_to(cut.node)[:-1]})
    teller.change(walked, look="arrow")
    teller.change(it.pruned, look="faded")
    teller.tell(
        f"Mark {teller.point('every edge that the reparse followed', walked)}. Each of its walks ended at a used "
        "phrase, so each marked edge leads to one. Pruning keeps all of those, and removes only "
        f"{teller.point('what no walk touched', it.pruned)}.",
        context=walked[:1],
    )
    teller.change(walked, look="plain")
    teller.change(it.pruned, look="hidden")
    teller.fall(it.pruned)


def _a_member_is_found(it: _Proof, word: int, node: int) -> None:
    teller, row, way = it.teller, it.rows[word], it.way_to(node)
    phrase = teller.cite(it.result.text_of(node), way, it.run.hue(node))
    teller.change(way[:-1], look="arrow")
    teller.tell(
        f"Now look up {teller.cite(it.result.words[word], row.cells)}. The walk cannot stop before {phrase}, because "
        f"{teller.point('its edges', way)} are all still there. Nor can it go further, because pruning has added no "
        "edge.",
        [*row.cells[: len(it.result.text_of(node))], *way],
    )
    ways = [shape for cut in it.cuts if cut.word == word for shape in it.way_to(cut.node)]
    teller.change(way[:-1], look="plain")
    teller.tell(
        "So the first cut is the same, and the next walk starts at the same letter as it did in the reparse. The same "
        f"argument holds for that one, and so on to the end. The lookup gets {cuts(it.result.reparse[word])}, the "
        "stored parse, and so finds the ID.",
        [*ways, *row.cells],
    )


def _a_stranger_is_not(it: _Proof, string: Text, parse: Parse) -> None:
    teller, start, pieces = it.teller, 0, [it.result.phrases[phrase] for phrase in parse]
    y, per_line = it.rows[-1].bottom + 1.5 * ROW, letters_per_line([*it.result.words, string])
    row = LetterRow(teller, it.panel, y, letters(string), "query", "hidden", per_line=per_line)
    teller.appearing(row.label, look="soft")
    for phrase, piece in zip(parse, pieces, strict=True):
        row.cut(start, start := start + len(piece), it.run.phrase_hue(phrase))
    ways = [shape for phrase in parse for shape in it.way_to(it.result.phrase_nodes[phrase])]
    teller.tell(
        f"Now take {teller.cite(string, row.cells)}, which is not in the set. It can still be cut into used phrases, "
        f"{cuts(pieces, list(map(it.run.phrase_hue, parse)))}. Could it get the ID of some other string?",
        [*ways, *row.cells],
    )
    stored = [cell for each in it.rows for cell in each.cells]
    teller.tell(
        f"It gets an ID only if its parse equals {teller.point('a stored one', stored)}. But equal parses spell the "
        "same string, so it would be in the set after all. That holds however the query was cut, so a wrong cut can "
        "never give a wrong ID.",
        [*stored, *row.cells],
    )
