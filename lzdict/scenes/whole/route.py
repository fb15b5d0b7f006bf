"""The route of one lookup or access through all panels at once, or the place at which it fails."""

import re

from lzdict.reference import steps
from lzdict.reference.steps import Parse, Text
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.whole.panels import Panels
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import cut, quote

CROSS = "✗"
_AN_ID = re.compile(r"(?:id|#)?\s*(-?[0-9]{1,9})", re.IGNORECASE)


def draw_route(panels: Panels, words: WordSet, query: str) -> None:
    """Close the scene's step. A number is taken as an ID unless it is one of the words; "ID 3" is one in any case."""
    if query not in words.words and (found := _AN_ID.fullmatch(query.strip())):
        sentence, lit = _access(panels, int(found[1]))
    else:
        sentence, lit = _lookup(panels, words.in_unit(query))
    panels.builder.step(sentence, lit=lit)


def _access(panels: Panels, number: int) -> tuple[str, list[int]]:
    result = panels.result
    if not 0 <= number < len(result):
        ids = f"The IDs go from 0 to {len(result) - 1}" if len(result) else "The dictionary is empty"
        return f"No word has ID {number}, and no word is spelled {quote(str(number))}. {ids}.", []
    word = result.words.index(result.access(number))
    sentence = (
        f"ID {number} is {quote(result.words[word])}. At that ID, panels 3 and 4 have the phrases "
        f"{panels.run.chips(result.parses[word])}, and the LZ-trie spells them as {cut(result.reparse[word])}."
    )
    return sentence, panels.shapes_of(word)


def _lookup(panels: Panels, string: Text) -> tuple[str, list[int]]:
    result, events = panels.result, list[steps.Step]()
    number = result.lookup(string, events.append)
    parse = tuple(event.phrase for event in events if isinstance(event, steps.PhraseFound))
    in_lz_trie = [shape for phrase in parse[::-1] for shape in panels.lz.path_of(phrase)]
    absent = f"{quote(string)} is not in the dictionary."
    if missing := next((event for event in events if isinstance(event, steps.PhraseMissing)), None):
        reason, lit = _no_phrase(panels, parse, string[missing.start :])
        return f"{absent} {reason}", [*in_lz_trie, *lit]
    as_cut = f"The LZ-trie cuts it as {cut(result.phrases[phrase] for phrase in parse)}, or {panels.run.chips(parse)}"
    if number >= 0:
        sentence = f"{quote(string)} has ID {number}. {as_cut}. In panels 3 and 4, those phrases lead to that ID."
        return sentence, panels.shapes_of(result.words.index(string))
    reason, lit = _no_word(panels, parse)
    compared = [panels.arrays.strings[event.id] for event in events if isinstance(event, steps.ParseCompared)]
    lit += [shape for cells in compared for shape in (*cells.phrases, cells.label)]
    search = " In the arrays, a binary search tries the lit words in vain." if compared else ""
    return f"{absent} {as_cut}, but {reason}.{search}", [*in_lz_trie, *lit]


def _no_phrase(panels: Panels, parse: Parse, rest: Text) -> tuple[str, list[int]]:
    """Show where the walk down the LZ-trie ends on a node that is no phrase."""
    tree, path = panels.lz.tree, [node for _, node in panels.result.trie.walk(letters(rest))]
    end = tree.nodes[path[-1] if path else ROOT]
    panels.builder.change(end, look="bad", text=CROSS)
    where = f"After {cut(panels.result.phrases[phrase] for phrase in parse)}" if parse else "At its start"
    if path:
        reason = f"{where}, the LZ-trie can follow only {quote(rest[: len(path)])}. That is no phrase: see the {CROSS}."
    else:
        reason = f"{where}, no phrase fits: the root of the LZ-trie, marked {CROSS}, has no edge for {quote(rest[:1])}."
    return reason, [*tree.along(path), end]


def _no_word(panels: Panels, parse: Parse) -> tuple[str, list[int]]:
    """Show where the walk down the phrase trie ends, short of an ID."""
    tree, path = panels.upper.tree, panels.upper_path(parse)
    panels.builder.change(tree.nodes[path[-1]], look="bad", text=CROSS)
    lit = [shape for node in path for shape in tree.of(node)]
    if (followed := len(path) - 1) < len(parse):
        return f"at the {CROSS}, the phrase trie does not go on with {panels.run.chip(parse[followed])}", lit
    return f"those phrases lead to the {CROSS}, where no word ends", lit
