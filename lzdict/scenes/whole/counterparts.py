"""What pointing at a shape of the whole dictionary lights in the other panels, and the sentence that it gets."""

from collections import Counter, defaultdict

from lzdict.reference import steps
from lzdict.reference.linear import ParseClass
from lzdict.reference.trie import ROOT
from lzdict.scenes.recording import phrase_tag
from lzdict.scenes.stages.linear_drawing import class_name
from lzdict.scenes.whole.panels import Panels
from lzdict.scenes.wording import counted, cut, ordinal, phrase_name, quote


def word_tag(number: int) -> str:
    return f"word-{number}"


class Counterparts:
    """Gives the shapes their tags, echoes and notes. ``identities`` has what each stands for; see ``Whole``."""

    def __init__(self, panels: Panels) -> None:
        self.panels, self.run, self.result, self.builder = panels, panels.run, panels.result, panels.builder
        self.identities: dict[int, str] = {}
        self._echoes: defaultdict[int, set[str]] = defaultdict(set)
        self._word_with = {self.run.ids[parse]: word for word, parse in enumerate(self.result.parses)}
        self._lz_trie()
        self._first_pass()
        self._phrase_trie()
        for word in range(len(self.result)):
            self._word(word)
        for index, group in enumerate(self.result.linear.classes):
            self._class(index, group)
        for shape, tags in self._echoes.items():
            self.builder.amend(shape, echoes=tuple(sorted({*self.builder.shapes[shape].echoes, *tags})))

    def _describe(self, shape: int, tag: str, note: str, *identity: object) -> None:
        self.builder.amend(shape, tag=tag, note=note, covers=None)
        if identity:
            self.identities[shape] = repr((self.builder.shapes[shape].panel, *identity))

    def _named(self, phrase: int) -> str:
        return f"phrase {phrase_name(phrase)}, {quote(self.result.phrases[phrase])}"

    def _node_tag(self, node: int) -> str:
        return phrase_tag(self.result.phrase_at[node]) if node in self.result.phrase_at else f"node-{node}"

    def _lz_trie(self) -> None:
        tree = self.panels.lz.tree
        self._describe(tree.nodes[ROOT], "", "This is the root of the LZ-trie. The letters on a path spell a phrase.")
        for node in tree.edges:
            text, phrase = self.result.text_of(node), self.result.phrase_at.get(node)
            if phrase is None:
                note = f"This node spells {quote(text)}. The reparse never cuts here, but longer phrases start so."
                for edge in tree.along(self.result.trie.path(node)):
                    self._echoes[edge].add(self._node_tag(node))
            else:
                uses = counted(self.run.uses[phrase], "time")
                note = f"The path to this node spells {self._named(phrase)}. It is stored once here, and used {uses}."
            self._describe(tree.nodes[node], self._node_tag(node), note, text, phrase is None)

    def _first_pass(self) -> None:
        boxes = (box for row in self.panels.rows for box in row.first_pass)
        cuts = (
            each for each in self.run.stages["first-pass"] if isinstance(each, steps.PhraseAdded | steps.PhraseReused)
        )
        for box, event in zip(boxes, cuts, strict=True):
            word, text = self.result.words[event.word], self.result.text_of(event.node)
            if isinstance(event, steps.PhraseAdded):
                note = f"LZ78 cut here because {quote(text)} was new, and added it to the LZ-trie."
            else:
                note = f"LZ78 already knew {quote(text)}, and cut here because the word ends."
            if event.node not in self.panels.lz.tree.nodes:
                note += " The reparse does not need it, so it was removed again."
            self._describe(box, self._node_tag(event.node), note, "first", word, event.start, text)

    def _phrase_trie(self) -> None:
        upper = self.panels.upper
        passing = Counter(node for parse in self.result.parses for node in self.panels.upper_path(parse))
        note = "This is the root of the phrase trie. The phrases on a path spell a word."
        self._describe(upper.tree.nodes[ROOT], "", note)
        for node in upper.tree.edges:
            *before, phrase = upper.trie.spell(node)
            texts = [self.result.phrases[each] for each in (*before, phrase)]
            starting = "1 word starts" if passing[node] == 1 else f"{passing[node]:,} words start"
            note = f"This node is {self._named(phrase)}. {starting} with {cut(texts)}, the path that leads here."
            self._describe(upper.tree.nodes[node], phrase_tag(phrase), note, texts)

    def _word(self, word: int) -> None:
        panels, result = self.panels, self.result
        row, parse, text = panels.rows[word], result.parses[word], result.words[word]
        number, start = self.run.ids[parse], 0
        note = (
            f"ID {number} is {quote(text)}. It is cut as {cut(result.reparse[word])}, which is {self.run.name(parse)}."
        )
        for label in (*row.labels, row.id_label, panels.upper.ids[panels.upper_path(parse)[-1]]):
            self._describe(label, word_tag(number), note)
        for shape in panels.shapes_of(word):
            self._echoes[shape].add(word_tag(number))
        for box, phrase in zip(row.reparse, parse, strict=True):
            uses = counted(self.run.uses[phrase], "time")
            about = f"This is {self._named(phrase)}, the longest that the trie had at this place. It is used {uses}."
            self._describe(box, phrase_tag(phrase), about, "reparse", text, start, result.phrases[phrase])
            start += len(result.phrases[phrase])
        if parse:
            self._describe(panels.arrays.strings[number].label, word_tag(number), note)

    def _class(self, index: int, group: ParseClass) -> None:
        numbers, arrays = range(group.first_id, group.first_id + group.count), self.panels.arrays
        in_s, in_b = group.start, 0
        for number in numbers:
            length = len(self.result.parses[self._word_with[number]])
            self._entries(number, in_s, is_first_dropped=bool(group.C))
            self._starts(number, in_b)
            in_s, in_b = in_s + length - bool(group.C), in_b + length
        if group.C:
            self._counts(group, numbers)
        if arrays.starts:
            note = f"The words of {class_name(group)} begin at S[{group.start}]. There are {group.count:,} of them."
            self._describe(arrays.starts[index], f"class-{index}", note)
            for number in numbers:
                label = self.panels.rows[self._word_with[number]].id_label
                for shape in (label, *arrays.strings[number].phrases):
                    self._echoes[shape].add(f"class-{index}")

    def _entries(self, number: int, start: int, is_first_dropped: bool) -> None:
        """Describe a word's cells of S, which begin at ``start``."""
        word = self._word_with[number]
        text, cells = self.result.words[word], self.panels.arrays.strings[number].phrases
        for k, (cell, phrase) in enumerate(zip(cells, self.result.parses[word], strict=True)):
            if k == 0 and is_first_dropped:
                note = f"{quote(text)} starts with {self._named(phrase)}. It is left out of S, because C tells it."
            else:
                position = start + k - is_first_dropped
                note = f"S[{position}] is {self._named(phrase)}. It is the {ordinal(k + 1)} phrase of {quote(text)}."
            self._describe(cell, phrase_tag(phrase), note, "S", text, k, self.result.phrases[phrase])

    def _starts(self, number: int, start: int) -> None:
        """Describe a word's bits of B, which begin at ``start``."""
        text = self.result.words[self._word_with[number]]
        for k, cell in enumerate(self.panels.arrays.strings[number].bits):
            if k == 0:
                note = f"B[{start}] is 1, because a word begins here: {quote(text)}, with ID {number}."
            else:
                note = f"B[{start + k}] is 0, because {quote(text)} goes on here with its {ordinal(k + 1)} phrase."
            self._describe(cell, word_tag(number), note, "B", text, k)

    def _counts(self, group: ParseClass, numbers: range) -> None:
        assert group.C is not None
        name, arrays = group.C.name, self.panels.arrays
        starting = Counter(self.result.parses[self._word_with[number]][0] for number in numbers)
        scope = f" of {class_name(group)}" if group.length else ""
        phrase, remaining = -1, iter(numbers)
        for position, (cell, bit) in enumerate(zip(arrays.bit_cells[name], group.C.bits, strict=True)):
            if bit:
                phrase += 1
                note = (
                    f"{name}[{position}] is the 1 of {self._named(phrase)}. A 0 follows for each word{scope} that "
                    f"starts with it: here {starting[phrase] or 'none'}."
                )
                self._describe(cell, phrase_tag(phrase), note, name, self.result.phrases[phrase])
                self._describe(arrays.count_names[name][phrase], phrase_tag(phrase), note)
            else:
                number = next(remaining)
                text = self.result.words[self._word_with[number]]
                note = (
                    f"{name}[{position}] is the {ordinal(number - group.first_id + 1)} 0, and stands for ID {number}, "
                    f"{quote(text)}. The last 1 before it tells that it starts with {self._named(phrase)}."
                )
                self._describe(cell, word_tag(number), note, name, "word", text)
