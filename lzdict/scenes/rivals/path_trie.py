"""The trie of the words, cut into centroid paths."""

from typing import Any, ClassVar

from lzdict.reference.details import PathRead
from lzdict.reference.path_decomposition import leaf_counts
from lzdict.reference.rivals.steps import EdgeTaken
from lzdict.reference.steps import PathCut, Step
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.builder import TEXT_SIZE
from lzdict.scenes.drawings import LINE, ROW, children_among, row_label
from lzdict.scenes.model import LETTER, PHRASE, STRING, text_width
from lzdict.scenes.rivals.base import END_MARK, RivalScene, letter_glyph, letter_name
from lzdict.scenes.trees import NODE, draw_tree
from lzdict.scenes.wording import counted, quote

PITCH = 27
PER_LINE = 12
LEAF_TEXT_WIDTH = NODE - 7


class PathTrieScene(RivalScene):
    name = "pdt"
    title = "Path-decomposed trie"
    idea = f"This is the trie of the words. Each ends in the mark {END_MARK}, and a node counts the words below it."
    about = (
        "Grossi and Ottaviano's **path-decomposed trie** stores each path as one run of letters, so a lookup mostly "
        "reads straight on. A path always goes on to the child with the most words, so leaving it at least halves the "
        "words that are left. The compiled `pdt` also compresses the labels with Re-Pair; the count here does not."
    )
    code: ClassVar = {
        "first": "from the root, descend by the child with the most words: a path",
        "rest": "do the same from each child that is left over",
        "read": "lookup: read along the path;",
        "branch": "  at a mismatch, take the branch for that letter",
    }
    access_code: ClassVar = {"climb": "access: read the ID's path, then each parent path down to where it was left"}
    columns = (1.5, 1)
    levels = ("letter", "branch", "path", "stage")

    def _draw(self) -> None:
        builder, trie = self.builder, self.rival.trie
        nodes = range(1, len(trie.parent))
        self.below = leaf_counts(trie)
        self.tree = draw_tree(
            builder,
            builder.panel("The trie, with the number of words below each node"),
            children_among(trie, nodes),
            {node: letter_glyph(trie.label[node]) for node in nodes},
            {node: str(count) for node, count in self.below.items()},
            run=0,
        )
        self.labels_panel = builder.panel("Each path's letters (+k: k paths branch off)", column=1)
        self.cell_of: dict[int, int] = {}
        self.matched, self.y = 0, 0

    def _first_shapes(self) -> list[int]:
        return [self.tree.nodes[ROOT]]

    def _start_lookup(self) -> list[int]:
        self.tree.walk(self.builder, [ROOT])
        return self._first_shapes()

    def _show(self, event: Step) -> None:
        match event:
            case PathCut():
                self._cut(event)
            case EdgeTaken(path, node, branched):
                self.matched += 1
                self.tree.walk(self.builder, [node])
                self.builder.mark("cursor", self.cell_of[node])
                letter, lit = letter_name(self.rival.trie.label[node]), [self.cell_of[node], *self.tree.of(node)]
                if branched:
                    sentence = (
                        f"The path does not go on with {letter}, but path {path} branches off here with it. Take that."
                    )
                    self._step(sentence, "branch", PHRASE, lit, event)
                else:
                    self._step(f"Read {letter}: path {path} has it next.", "read", LETTER, lit, event)
            case PathRead():
                self._climb(event)

    def _climb(self, event: PathRead) -> None:
        path = self.rival.paths[event.path]
        nodes = path.nodes[: event.offset + 1]
        sources = [self.cell_of[node] for node in nodes if self.rival.trie.label[node]]
        text = event.text[: len(sources)]
        self.builder.mark("token", self.tree.nodes[nodes[0]], (self.tree.edges[node] for node in nodes[:0:-1]))
        written = self.decoded.write(len(self.query) - len(event.text), text, sources)
        if nodes == path.nodes:
            sentence = f"ID {event.path} is path {event.path}. Its letters are the string's end: {quote(text)}."
        else:
            sentence = (
                f"That hangs from path {event.path}. Put its letters down to there in front: {quote(event.text)}."
            )
        lit = [*written, *sources, *(shape for node in nodes[::-1] for shape in self.tree.of(node))]
        self._step(sentence, "climb", PHRASE, lit, event)

    def _cut(self, event: PathCut) -> None:
        builder, number, top = self.builder, event.path, event.nodes[0]
        word, parent = quote(self.rival.access(number)), self.rival.paths[number].parent
        pointing = {"tag": f"path-{number}", "note": f"Path {number} leads to {word}, so that is ID {number}."}
        for node in event.nodes:
            builder.amend(self.tree.nodes[node], **pointing)
            builder.change(self.tree.nodes[node], hue=number)
        builder.change((self.tree.edges[node] for node in event.nodes[1:]), look="thick", hue=number)
        leaf, name = self.tree.nodes[event.nodes[-1]], f"#{number}" if number < 100 else str(number)
        builder.amend(leaf, size=min(TEXT_SIZE, TEXT_SIZE * LEAF_TEXT_WIDTH / text_width(name, TEXT_SIZE)))
        builder.change(leaf, text=name, look="strong")
        self.tree.walk(builder, event.nodes)
        self.rows.append([leaf, *self._write_label(event, pointing)])
        if parent is None:
            sentence = (
                "From the root, always take the child with the most words, or the upper of equals. "
                f"This is path 0, which leads to {word}."
            )
        else:
            builder.change(self.tree.edges[top], look="link")
            sentence = (
                f"Path {number} leaves path {parent[0]} by {letter_name(self.rival.trie.label[top])}, towards "
                f"{counted(self.below[top], 'word')}. It leads to {word}, which gets ID {number}."
            )
        self._step(sentence, "rest" if parent else "first", STRING, self.rows[number][::-1], event)

    def _write_label(self, event: PathCut, pointing: dict[str, Any]) -> list[int]:
        builder, panel, trie, y = self.builder, self.labels_panel, self.rival.trie, self.y
        cells = [row_label(builder, panel, y, f"#{event.path}", look="hidden")]
        builder.change(cells, look="soft")

        def add(text: str, node: int, **style: object) -> int:
            line, column = divmod(len(cells) - 1, PER_LINE)
            cells.append(
                builder.box(panel, column * PITCH, y + line * LINE, text, PITCH - 3, look="hidden", **pointing)
            )
            builder.change(cells[-1], **style)
            builder.travel(cells[-1], self.tree.nodes[node])
            self.y = y + line * LINE + ROW
            return cells[-1]

        for node in event.nodes:
            if node != ROOT:
                look = "link" if node == event.nodes[0] else "plain"
                self.cell_of[node] = add(letter_glyph(trie.label[node]), node, look=look, hue=event.path)
            if (branches := len(trie.children[node]) - 1) > 0:
                add(f"+{branches}", node, look="soft")
        return cells

    def _why_absent(self) -> str:
        letter = [*letters(self.query), self.rival.empty][self.matched]
        return f"neither the path nor a branch goes on with {letter_name(letter)}"
