"""The three pictures of a path-decomposed trie: its nodes, the tree of its paths, and that tree as parentheses."""

from collections.abc import Sequence

from lzdict.reference.parenthesized_trie import ParenthesizedTrie
from lzdict.reference.trie import ROOT
from lzdict.scenes.builder import CELL, SceneBuilder
from lzdict.scenes.drawings import PITCH, caption, row_label
from lzdict.scenes.model import Point
from lzdict.scenes.named_tries import NamedTrie
from lzdict.scenes.recording import Recording
from lzdict.scenes.trees import draw_tree
from lzdict.scenes.wording import glyph, quote

BLOCKS_PER_ROW, BLOCK_GAP, BAND = 3, 10, 128
LETTER_Y, INDEX_Y, EXCESS_Y, LEAST_Y = -25, 25, 43, 65


class ShapeDrawing:
    """A colour is a path. ``paths`` has each path's nodes, and ``children`` its children as their opens stand."""

    def __init__(
        self, builder: SceneBuilder, run: Recording, stored: ParenthesizedTrie, paths: Sequence[tuple[int, ...]]
    ) -> None:
        self.builder, self.stored, self.paths, trie = builder, stored, paths, run.result.trie
        self.trie = NamedTrie(builder, builder.panel("LZ-trie, cut into paths", grow=3.4), run)
        self.trie.name_all()
        builder.change(self.trie.tree.nodes.values(), hue=None)
        path_of = {node: number for number, nodes in enumerate(paths) for node in nodes}
        self.parents = {number: path_of[trie.parent[nodes[0]]] for number, nodes in enumerate(paths) if number}
        self.children: dict[int, list[int]] = {number: [] for number in range(len(paths))}
        for number, parent in reversed(self.parents.items()):
            self.children[parent].append(number)
        self.letters = {number: trie.label[paths[number][0]] for number in self.parents}
        panel, names = builder.panel("The tree of the paths", column=1), {path: str(path) for path in self.children}
        edges = {number: glyph(letter) for number, letter in self.letters.items()}
        self.tree = draw_tree(
            builder, panel, {path: sorted(each) for path, each in self.children.items()}, edges, names, look="hidden"
        )
        self.panel = builder.panel("Its shape as parentheses", column=1)
        self._draw_parentheses()

    def _place(self, position: int) -> Point:
        size = self.stored.parentheses.block
        row, column = divmod(position, BLOCKS_PER_ROW * size)
        return column * PITCH + column // size * BLOCK_GAP, row * BAND

    def _draw_parentheses(self) -> None:
        self.cells: list[int] = []
        self.captions: list[list[int]] = []
        self._add("(", None, "This first “(” is only there so that all pair up.")
        for path, children in self.children.items():
            for child in children:
                note = f"This “(” stands for path {child}, which leaves path {path} by {quote(self.letters[child])}."
                self._add("(", child, note, glyph(self.letters[child]))
            following = (
                path + 1 if path + 1 in self.children else None
            )  # It has the colour of the path that it takes up.
            self._add(")", following, f"This “)” says that path {path} is finished.")
        for position, cell in enumerate(self.cells):
            if self.stored.shape.bits[position]:
                for shape in (cell, self.cells[self.stored.parentheses.match(position)]):
                    self.builder.amend(shape, tag=f"pair-{position}")

    def _add(self, sign: str, path: int | None, note: str, letter: str = "") -> None:
        builder, panel, position = self.builder, self.panel, len(self.cells)
        x, y = self._place(position)
        self.cells.append(builder.box(panel, x, y, sign, look="hidden", hue=path, size=19, note=note))
        self.captions.append([caption(builder, panel, x, y + INDEX_Y, str(position), look="hidden")])
        if letter:
            self.captions[-1].append(caption(builder, panel, x, y + LETTER_Y, letter, size=15, look="hidden"))
        if x == 0:
            self.captions[-1].append(row_label(builder, panel, y + INDEX_Y, "position", look="hidden"))

    def cut(self, path: int) -> list[int]:
        """Colour a path and add it to the tree of paths. Return its shapes."""
        builder, tree, nodes = self.builder, self.trie.tree, self.paths[path]
        builder.change((tree.nodes[node] for node in nodes), hue=path)
        builder.change((tree.edges[node] for node in nodes[1:]), look="thick", hue=path)
        if nodes[0] != ROOT:
            builder.change(tree.edges[nodes[0]], look="branch", hue=path)
        builder.change(self.tree.of(path), look="plain")
        builder.change(self.tree.nodes[path], hue=path)
        builder.travel(self.tree.nodes[path], tree.nodes[nodes[0]])
        tree.walk(builder, nodes)
        return [self.tree.nodes[path], *(tree.nodes[node] for node in nodes[::-1])]

    def write(self, start: int, sources: Sequence[int]) -> list[int]:
        """Let a parenthesis come from each of these paths, from position ``start`` on. Return their cells."""
        for position, path in enumerate(sources, start):
            self.builder.change(self.cells[position], look="plain")
            self.builder.change(self.captions[position], look="soft")
            self.builder.travel(self.cells[position], self.tree.nodes[path])
        return self.cells[start : start + len(sources)]

    def show_excess(self) -> list[int]:
        """Show the excess after each parenthesis, and return the box of each block's least."""
        builder, panel, parentheses, boxes = self.builder, self.panel, self.stored.parentheses, []
        first = len(builder.shapes)
        for position in range(len(self.cells)):
            x, y = self._place(position)
            builder.text(panel, x, y + EXCESS_Y, str(parentheses.excess(position + 1)), size=13, look="hidden")
            if x == 0:
                row_label(builder, panel, y + EXCESS_Y, "excess", look="hidden")
                row_label(builder, panel, y + LEAST_Y, "least", look="hidden")
        builder.change(range(first, len(builder.shapes)), look="plain")
        for block, start in enumerate(range(0, len(self.cells), parentheses.block)):
            (x, y), (last, _) = self._place(start), self._place(min(start + parentheses.block, len(self.cells)) - 1)
            least = parentheses.least[parentheses.leaves + block]
            note = f"From its start to its end, the excess in block {block} gets down to {least}."
            style = {"look": "hidden", "size": 13, "note": note}
            boxes.append(builder.box(panel, (x + last) / 2, y + LEAST_Y, str(least), last - x + CELL, 20, **style))
        builder.change(boxes, look="accent")
        return boxes
