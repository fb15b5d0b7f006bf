"""The phrases get names, the parses go into a second trie, and both queries go through the two."""

from collections import Counter
from string import ascii_uppercase

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.examples import longest_of, told_ids
from lzdict.lessons.tour.stories.pictures import cuts_of
from lzdict.lessons.tour.story import Choice, MapPart, Story, Teller
from lzdict.reference.dictionary import POINTERS
from lzdict.reference.steps import Parse
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.drawings import PITCH, ROW, LetterRow, letters_per_line, word_rows
from lzdict.scenes.model import Scene
from lzdict.scenes.named_tries import NamedTrie, PhraseTrieDrawing
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.sentences import term
from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.parse_rows import parse_rows
from lzdict.scenes.stages.queries import suggested_query
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import phrase_name


def _way(upper: PhraseTrieDrawing, parse: Parse) -> list[int]:
    """Return the nodes of a parse in the phrase trie."""
    return [node for _, node in upper.trie.walk(list(parse))]


def names(words: WordSet) -> Story | None:
    run = record(words)
    result = run.result
    if len(result.phrases) < 2:
        return None
    teller = Teller("Naming the phrases", "trie", Built.PRUNED, columns=(1, 1.5))
    rows = word_rows(teller, teller.panel("The strings after the reparse"), result.words, label="")
    lz = NamedTrie(teller, teller.panel("LZ-trie", column=1), run)
    for cut in cuts_of(run, "reparse"):
        rows[cut.word].cut(cut.start, cut.stop, run.phrase_hue(result.phrase_at[cut.node]))
    for phrase, node in enumerate(lz.homes):
        teller.change(lz.tree.nodes[node], hue=run.phrase_hue(phrase))
    teller.tell(
        f"Here are all the strings, reparsed. Together they use {len(result.phrases)} phrases, each of which is one "
        f"node of {teller.point('the LZ-trie', (lz.tree.nodes[node] for node in lz.homes))}. What is left to store is "
        "which phrases make up each string.",
        context=rows[0].cells[:1],
    )

    lz.name_all()
    after_z = " After Z come AA, AB and the like." if len(result.phrases) > len(ascii_uppercase) else ""
    named = (f"{run.chip(phrase)} is {teller.cite(result.phrases[phrase], lz.path_of(phrase))}" for phrase in (0, 1))
    teller.tell(
        f"For that, give each of these phrases a short name, in alphabetical order: {', '.join(named)}, and so "
        f"on.{after_z} A node without a name is only on the way to others.",
        [*lz.path_of(1), *lz.path_of(0)],
    )
    return teller.story()


def phrase_trie(words: WordSet) -> Story | None:
    run = record(words)
    result, parses = run.result, sorted(run.result.parses)
    shared, uses = Counter(phrase for parse in parses for phrase in set(parse)).most_common(1)[0]
    if uses < 2 or not (few := told_ids(run)):
        return None
    teller, example = Teller("A second trie", "parses", Built.PRUNED, columns=(1, 1.2)), few[0]
    rows = parse_rows(teller, teller.panel("The parses"), run, cut=True)
    upper = PhraseTrieDrawing(teller, teller.panel("The second trie", column=1), run)
    ids = [row[-1] for row in rows]
    teller.change([*ids, upper.tree.nodes[ROOT]], look="hidden")
    pieces = " and ".join(teller.cite(result.phrases[phrase], (), run.phrase_hue(phrase)) for phrase in parses[example])
    teller.tell(
        f"Now write each parse with these names. The string {teller.cite(result.access(example), rows[example][:-1])} "
        f"was cut into {pieces}, so it becomes {run.chips(parses[example])}.",
        rows[example][:-1],
    )

    nodes = _way(upper, parses[example])
    teller.change([upper.tree.nodes[ROOT], *(shape for node in nodes for shape in upper.tree.of(node))], look="plain")
    for node, cell in zip(nodes, rows[example], strict=False):
        teller.travel(upper.tree.nodes[node], cell)
    teller.tell(
        f"Links no longer work, because without markers one node serves many strings: {run.chip(shared)} is in {uses} "
        "of them. Instead, treat each parse as a word whose letters are phrases, and put it into a second trie. Here "
        f"is {run.chips(parses[example])}.",
        [*rows[example][:-1], *(upper.tree.nodes[node] for node in nodes)],
    )

    upper.reveal_all()
    teller.change(ids, look="soft")
    teller.built = Built.TWO_TRIES
    teller.tell(
        f"With all the parses in it, this is the {term('phrase trie')}, and the strings themselves are no longer "
        "stored. Number the nodes where a parse ends, in the parses' alphabetical order: these are "
        f"{teller.point('the IDs', upper.ids.values())}. {_who_chooses_the_ids(teller, run)}",
        context=[upper.ids[nodes[-1]]],
    )
    return teller.story()


def _who_chooses_the_ids(teller: Teller, run: Recording) -> str:
    listed, numbered = sorted(run.result.words), list(run.result)
    moved = next((string for string, other in zip(listed, numbered, strict=True) if string != other), None)
    if moved is None:
        return "So the dictionary chooses the IDs, and only by chance are they those of our first list."
    return (
        f"So the dictionary chooses the IDs: {teller.cite(moved)} had ID {listed.index(moved)} in our first list, and "
        f"now has {numbered.index(moved)}."
    )


class _Query:
    """One string and its parse above the two finished tries."""

    def __init__(self, title: str, part: MapPart, run: Recording, number: int) -> None:
        self.run, self.string, self.parse = run, run.result.access(number), sorted(run.result.parses)[number]
        self.teller = teller = Teller(title, part, Built.TWO_TRIES, columns=(1.35, 1))
        panel = teller.panel("The query")
        self.row = LetterRow(
            teller, panel, 0, letters(self.string), "string", "hidden", per_line=letters_per_line([self.string])
        )
        self.names = LetterRow(
            teller, panel, self.row.bottom + ROW + PITCH / 4, map(phrase_name, self.parse), "parse", "hidden"
        )
        self.lz = NamedTrie(teller, teller.panel("LZ-trie", grow=2.6), run)
        self.upper = PhraseTrieDrawing(teller, teller.panel("Phrase trie", column=1), run)
        self.lz.name_all()
        self.upper.reveal_all()
        nodes = _way(self.upper, self.parse)
        self.in_phrase_trie = [
            *(shape for node in nodes for shape in self.upper.tree.of(node)),
            self.upper.ids[nodes[-1]],
        ]
        self.in_lz_trie = [shape for phrase in reversed(self.parse) for shape in self.lz.path_of(phrase)]

    def show_letters(self) -> str:
        """Show the string cut into its phrases, and return them for a text."""
        texts, start = [], 0
        for phrase in self.parse:
            text, hue = self.run.result.phrases[phrase], self.run.phrase_hue(phrase)
            cells = self.row.cut(start, start := start + len(text), hue)
            texts.append(self.teller.cite(text, [*cells, *self.lz.path_of(phrase)], hue))
        return ", ".join(texts)

    def show_names(self) -> list[int]:
        for cell, phrase in zip(self.names.cells, self.parse, strict=True):
            self.teller.change(cell, look="plain", hue=self.run.phrase_hue(phrase))
        return self.names.cells


def lookup(words: WordSet) -> Story | None:
    run = record(words)
    if not (few := told_ids(run)):
        return None
    number = longest_of(run, few)
    query = _Query("A lookup", "trie", run, number)
    teller = query.teller
    teller.tell(
        f"To look up {teller.cite(query.string, query.row.cells)}, first cut it greedily with the LZ-trie, just as the "
        f"reparse did. That gives {query.show_letters()}, so its parse is {run.chips(query.parse)}.",
        [*query.show_names(), *query.in_lz_trie],
    )
    teller.part = "parses"
    teller.tell(
        f"Then follow {run.chips(query.parse)} down the phrase trie, and read the ID there: "
        f"{teller.point(str(number), query.in_phrase_trie[-1:])}. If an edge is missing there, or the last node has "
        "no ID, the string is not in the set.",
        [*query.names.cells, *query.in_phrase_trie],
    )
    if unnamed := [node for node in query.lz.tree.nodes if node != ROOT and node not in run.result.phrase_at]:
        _a_walk_that_ends_on_no_phrase(query, unnamed[0])
    return teller.story()


def _a_walk_that_ends_on_no_phrase(query: _Query, node: int) -> None:
    teller, result, row = query.teller, query.run.result, query.row
    teller.part, way, text = "trie", query.lz.tree.along(result.trie.path(node)), result.text_of(node)
    teller.change([*row.cells, *row.bars.values(), *query.names.cells], look="hidden")
    other = LetterRow(teller, row.panel, 0, letters(text), look="hidden", per_line=letters_per_line([text]))
    teller.change(other.cells, look="plain")
    teller.ask(
        f"Your turn. For {teller.cite(text, way)}, the greedy walk stops at a node without a name. What should the "
        "lookup do?",
        "Answer −1 at once.",
        [
            Choice(
                "Go back to a shorter phrase.",
                "The reparse never went back, so no stored parse was made that way. It would be wasted work.",
            ),
            Choice("Give the node a name.", "A query changes nothing, and no stored parse would have that name."),
        ],
        way,
    )
    teller.change([*other.cells, way[-1]], look="bad")
    teller.tell(
        f"If {teller.cite(text, way)} were in the set, the reparse would have taken the same walk, and cut at this "
        "node. The node would then have a name. It has none, so the answer is −1.",
        way,
    )


def access(words: WordSet) -> Story | None:
    run = record(words)
    if not (few := told_ids(run)):
        return None
    query = _Query("An access", "parses", run, few[-1])
    teller, backwards = query.teller, ", then ".join(map(run.chip, reversed(query.parse)))
    teller.tell(
        f"An access goes the other way. For {teller.point(f'ID {few[-1]}', query.in_phrase_trie[-1:])}, start at its "
        f"node in the phrase trie, and climb to the root. You pass {backwards}, so the parse is "
        f"{run.chips(query.parse)}.",
        [*query.show_names(), *query.in_phrase_trie],
    )
    teller.part = "trie"
    teller.tell(
        f"Then spell each phrase, by climbing from its node in the LZ-trie: {query.show_letters()}. Together they are "
        f"{teller.cite(query.string, query.row.cells)}. No other string had to be unpacked.",
        [*query.row.cells, *query.in_lz_trie],
    )
    return teller.story()


def every_step_of_access(words: WordSet) -> Scene:
    """Return the access of the ID that the full player's lookup finds."""
    found = record(words).result.lookup(words.in_unit(suggested_query(words)))
    return scene_for("queries", words, op="access", layout=POINTERS, id=max(found, 0))
