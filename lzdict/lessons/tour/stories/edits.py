"""The ideas of the other rivals, each on a few words: front coding, Re-Pair, phrase-fc and context-fc."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference.rivals.codes import huffman
from lzdict.reference.steps import ignore
from lzdict.reference.trie import common_prefix
from lzdict.scenes.drawings import ROW, LetterRow, phrase_boxes, word_rows
from lzdict.scenes.model import text_width
from lzdict.scenes.sentences import chip, term
from lzdict.scenes.word_set import WordSet

VERBS = tuple(stem + ending for stem in ("jump", "look", "talk", "walk") for ending in ("", "ed", "ing"))
BUCKET_SIZE = 4
PAIRED = ("ringing", "sing", "wing")
_EDIT_X, _BITS_X = 96, 270


def front_coding(words: WordSet) -> Story:
    teller = Teller("Front coding", "strings", Built.ELSEWHERE)
    rows = word_rows(teller, teller.panel("Sorted strings (grey: not stored)"), VERBS, "ID {}", "plain")
    shared = [common_prefix(before, word) for before, word in pairwise(("", *VERBS))]

    def leave_out(numbers: Iterable[int]) -> list[int]:
        return teller.show((cell for number in numbers for cell in rows[number].cells[: shared[number]]), "grey")

    teller.tell(
        f"In a sorted list, a string often starts like the one before it. {teller.cite(VERBS[1], rows[1].cells)} "
        f"shares {shared[1]} letters with {teller.cite(VERBS[0], rows[0].cells)}, so store only the number "
        f"{shared[1]} and the rest, {teller.cite(VERBS[1][shared[1] :], rows[1].cells[shared[1] :])}.",
        leave_out([1]),
    )
    teller.tell(
        f"Doing this down the list is called {term('front coding')}. But to read one string, we may now have to start "
        "far above it, at worst at the very top.",
        context=leave_out(range(len(VERBS))),
    )
    heads = teller.show(cell for row in rows[::BUCKET_SIZE] for cell in row.cells)
    teller.change(heads, hue=0)
    teller.tell(
        f"So cut the list into {term('buckets')} of {BUCKET_SIZE}, and store "
        f"{teller.point('the first string of each', heads)} whole: its head. An access reads only one bucket. A "
        "lookup finds its bucket by binary search among the heads.",
        heads[::-1],
    )
    return teller.story()


class _Pairs:
    """Strings as rows of symbols, beside the rules that have replaced pairs so far."""

    def __init__(self) -> None:
        self.teller = teller = Teller("Re-Pair", "strings", Built.ELSEWHERE, columns=(1.3, 1))
        self.panel, self.rules_panel = teller.panel("The strings"), teller.panel("The rules", column=1)
        self.strings, self.names, self.boxes = list(PAIRED), list[str](), list[list[int]]()
        self._draw()

    def _draw(self) -> None:
        teller = self.teller
        teller.change((box for row in self.boxes for box in row), look="hidden")
        self.boxes = [
            teller.appearing(*phrase_boxes(teller, self.panel, row * ROW, s, 400, ROW))
            for row, s in enumerate(self.strings)
        ]
        for hue, name in enumerate(self.names):
            teller.change(self.places(name), hue=hue)

    def places(self, text: str) -> list[int]:
        found = (
            (row, at)
            for row, string in enumerate(self.strings)
            for at in range(len(string))
            if string.startswith(text, at)
        )
        return [box for row, at in found for box in self.boxes[row][at : at + len(text)]]

    def commonest(self) -> tuple[str, int]:
        return Counter(a + b for string in self.strings for a, b in pairwise(string)).most_common(1)[0]

    def replace(self, pair: str, name: str) -> list[int]:
        """Return the shapes of the new rule."""
        row = LetterRow(self.teller, self.rules_panel, len(self.names) * ROW, [name, "=", *pair], look="hidden")
        self.teller.change(row.cells[0], hue=len(self.names))
        self.strings = [string.replace(pair, name) for string in self.strings]
        self.names.append(name)
        self._draw()
        return self.teller.show(row.cells)


def re_pair(words: WordSet) -> Story:
    it = _Pairs()
    teller, (pair, count) = it.teller, it.commonest()
    teller.tell(
        "Re-Pair finds repeats anywhere in the strings. Count all pairs of neighbouring letters. No pair is more "
        f"frequent than {teller.cite(pair, it.places(pair))}, which occurs {count} times.",
        it.places(pair),
    )
    rule = it.replace(pair, "X")
    teller.tell(
        f"Replace it everywhere by a new symbol, {chip('X', 0)}, and keep {teller.point('a rule', rule)} that says "
        "what that stands for.",
        [*rule, *it.places("X")],
    )
    pair, _ = it.commonest()
    rule = it.replace(pair, "Y")
    teller.tell(
        f"Now the most frequent pair is {teller.cite(pair)}, which becomes {chip('Y', 1)}. So rules build on each "
        "other, and one symbol can stand for a long repeat. This goes on until no pair occurs twice.",
        [*rule, *it.places("Y")],
    )
    teller.tell(
        f"Only the short rows and the rules are stored. To read {teller.point('the first string', it.boxes[0])}, "
        f"replace each symbol by its pair until only letters are left, which gives {teller.cite(PAIRED[0])}.",
        it.boxes[0],
    )
    return teller.story()


class _Edits:
    """Each verb as an edit of the one before, with its bits, beside the tables of codes."""

    def __init__(self, title: str) -> None:
        self.teller = teller = Teller(title, "strings", Built.ELSEWHERE, columns=(1.25, 1))
        panel, self.tables_panel = teller.panel("Sorted strings, as edits"), teller.panel("Codes", column=1)
        self.edits = [self._edit(before, word) for before, word in pairwise(("", *VERBS))]
        self.counts, self.y = Counter(self.edits), 0.0
        self.repeated = [edit for edit, count in self.counts.items() if count > 1]
        self.boxes, self.bits = [], []
        for row, (word, edit) in enumerate(zip(VERBS, self.edits, strict=True)):
            teller.text(panel, 0, row * ROW, word, anchor="start")
            self.boxes.append(self._box(panel, _EDIT_X, row * ROW, edit))
            self.bits += teller.later(teller.text(panel, _BITS_X, row * ROW, "no bits", anchor="start"))

    @staticmethod
    def _edit(before: str, word: str) -> str:
        shared = common_prefix(before, word)
        return f"drop {len(before) - shared}, add {word[shared:]}"

    def _box(self, panel: int, x: float, y: float, edit: str) -> int:
        width = text_width(edit, 15) + 10
        return self.teller.box(panel, x + width / 2, y, edit, width)

    def rows_with(self, edit: str) -> list[int]:
        return [row for row, each in enumerate(self.edits) if each == edit]

    def cited(self, edit: str) -> str:
        hue = self.repeated.index(edit) if edit in self.repeated else None
        return self.teller.cite(edit, (self.boxes[row] for row in self.rows_with(edit)), hue)

    def table(self, title: str, codes: dict[str, str]) -> list[int]:
        """Show a table below those before, use its codes for the strings, and return its entries."""
        teller, panel, entries = self.teller, self.tables_panel, []
        teller.appearing(teller.text(panel, 0, self.y, title, anchor="start"), look="strong")
        for edit, code in codes.items():
            self.y += ROW
            entries += teller.appearing(self._box(panel, 0, self.y, edit))
            teller.change(entries[-1], hue=self.repeated.index(edit) if edit in self.repeated else None)
            teller.appearing(teller.text(panel, _BITS_X - _EDIT_X, self.y, code, anchor="start"))
            teller.change((self.bits[row] for row in self.rows_with(edit)), look="plain", text=code)
        self.y += 1.3 * ROW
        return entries


def _edits_as_tokens(it: _Edits) -> None:
    teller, (ed, ing) = it.teller, it.repeated
    teller.tell(
        f"Write each of these sorted strings as an edit of the one before. To get from {teller.cite(VERBS[1])} to "
        f"{teller.cite(VERBS[2])}, drop 2 letters from the end, and add {teller.cite('ing')}.",
        [it.boxes[2]],
    )
    for hue, edit in enumerate(it.repeated):
        teller.change((it.boxes[row] for row in it.rows_with(edit)), hue=hue)
    teller.tell(
        f"The same edits come again and again: {it.cited(ed)} and {it.cited(ing)} each occur {it.counts[ed]} times. So "
        "store each such piece once, in a table, and let the strings refer to it. An entry of that table is called a "
        f"{term('token')}.",
        [it.boxes[row] for edit in it.repeated for row in it.rows_with(edit)],
    )
    codes = {str(edit): code for edit, code in huffman(dict(it.counts.items()), ignore).words.items()}
    entries = it.table("For all tokens", codes)
    teller.tell(
        f"Give each token {teller.point('a code', entries)}: a short one if it is common, and a longer one if it is "
        "rare. No code is the start of another, so the bits need no gaps between them. These strings now take "
        f"{teller.point(f'{sum(len(codes[edit]) for edit in it.edits)} bits', it.bits)}, besides the table.",
        entries[::-1],
    )


def phrase_fc(words: WordSet) -> Story:
    it = _Edits("phrase-fc (not from the paper)")
    _edits_as_tokens(it)
    rare = [box for box, edit in zip(it.boxes, it.edits, strict=True) if edit not in it.repeated]
    it.teller.tell(
        "That is phrase-fc, which is not from the paper; “fc” stands for front coding. It also has buckets, and "
        f"{it.teller.point('an edit that occurs once', rare)} is not worth a token. It is really spelled with several "
        f"small tokens, such as {', '.join(map(chip, ['drop 7', *VERBS[3]]))}.",
        rare,
    )
    return it.teller.story()


def context_fc(words: WordSet) -> Story:
    it = _Edits("context-fc (not from the paper)")
    _edits_as_tokens(it)
    teller, (ed, ing) = it.teller, it.repeated
    teller.tell(
        "So far this is phrase-fc, front coding with tokens, in which a token costs the same wherever it stands. But "
        f"look: after {it.cited(ed)}, the next token is always {it.cited(ing)}. Its bits tell us nothing new.",
        [shape for row in it.rows_with(ing) for shape in (it.bits[row], it.boxes[row])],
    )
    entries = it.table(f"After “{ed}”", {ing: "no bits"})
    teller.tell(
        f"So give {it.cited(ed)} {teller.point('a table of its own', entries)}, for the token after it. Few tokens are "
        "in it, so their codes are short, and a single one needs no bits at all. That is context-fc, which is not from "
        "the paper: the token before chooses the table.",
        [*(it.bits[row] for row in it.rows_with(ing)), *entries],
    )
    return teller.story()
