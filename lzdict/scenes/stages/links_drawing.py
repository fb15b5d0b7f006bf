"""The first idea as a drawing: the strings with the array A, and the trie with its predecessor links."""

from collections import Counter

from lzdict.reference import steps
from lzdict.reference.first_idea import FirstIdea, end_marker
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.curves import rounded
from lzdict.scenes.drawings import LETTER_PITCH, LetterRow, caption, draw_numbered_trie, paired_rows, word_rows
from lzdict.scenes.model import Point, Shape
from lzdict.scenes.recording import Recording
from lzdict.scenes.trees import NODE
from lzdict.scenes.wording import quote

LANES = (20, 6)
ROW_LANES = (19, 23)  # below a row's centre: under its nodes, and above the labels of the next row
COLUMN_LANES = (23, 28, 33)  # to the right of a column's centre, before the trunks
APPROACH = 17


def first_pass_hues(run: Recording, idea: FirstIdea) -> dict[int, int | None]:
    """Return the colour of each node that is no marker's. Those nodes are the first pass's, added in the same order."""
    markers = set(idea.A)
    unmarked = (node for node in range(1, len(idea.trie.parent)) if node not in markers)
    return {node: run.hue(twin) for twin, node in enumerate(unmarked, 1)}


class LinksDrawing:
    """All is hidden until ``apply`` has seen the ``events``.

    With ``greedy``, each string has a second row, and phrases have no colours, which then stand for routes.
    """

    def __init__(self, builder: SceneBuilder, run: Recording, trie_title: str, greedy: bool = False) -> None:
        self.builder, self.words = builder, run.result.words
        self.events: list[steps.Step] = []
        self.idea = FirstIdea(self.words, self.events.append)
        self.trie, self._markers = self.idea.trie, set(self.idea.A)
        self.hues = {} if greedy else first_pass_hues(run, self.idea)

        panel = builder.panel("The array A, and the marked strings")
        marked = [[*letters(word), end_marker(index)] for index, word in enumerate(self.words)]
        self.greedy: list[LetterRow] = []
        if greedy:
            self.rows, self.greedy = paired_rows(builder, panel, marked, self.words, ("", "greedy"))
        else:
            self.rows = word_rows(builder, panel, marked, label="")
        self.ends = [self._draw_end(index, row) for index, row in enumerate(self.rows)]

        panel = builder.panel(trie_title, column=1)
        self.tree = draw_numbered_trie(builder, panel, self.trie, range(1, len(self.trie.parent)), "hidden", LANES)
        self._lanes_taken = Counter[tuple[str, float]]()
        self.links = {node: self._draw_link(node, before) for node, before in self.idea.predecessor.items()}

    def _draw_end(self, index: int, row: LetterRow) -> int:
        caption(self.builder, row.panel, -LETTER_PITCH - 34, row.y, f"A[{index}]", anchor="end")
        return self.builder.box(row.panel, -LETTER_PITCH - 10, row.y, w=42, look="soft", size=15)

    def _draw_link(self, node: int, before: int) -> int:
        ends = self.tree.nodes[node], self.tree.nodes[before]
        source, target = (self.builder.shapes[end] for end in ends)
        points = rounded(self._route(source, target), 8)
        return self.builder.line(source.panel, points, curved=True, arrow=True, look="hidden", ends=ends)

    def _route(self, source: Shape, target: Shape) -> list[Point]:
        """Go along the lane below the source's row, then along the lane beside the target's column, then slant in.

        Nodes and labels lie on a grid, so the lanes are free of them.
        """
        y = source.y + self._lane("row", source.y, ROW_LANES)
        from_left = source.y == target.y and source.x < target.x
        x = target.x + (-COLUMN_LANES[0] if from_left else self._lane("column", target.x, COLUMN_LANES))
        turn = complex(x, y if source.y == target.y else target.y + (APPROACH if y > target.y else -APPROACH))
        centre = complex(target.x, target.y)
        rim = centre + (turn - centre) / abs(turn - centre) * (NODE / 2 + 1)
        return [(source.x, source.y + NODE / 2), (source.x, y), (x, y), (turn.real, turn.imag), (rim.real, rim.imag)]

    def _lane(self, kind: str, place: float, lanes: tuple[int, ...]) -> int:
        self._lanes_taken[kind, place] += 1
        return lanes[self._lanes_taken[kind, place] % len(lanes)]

    def text(self, node: int) -> Text:
        """Return a node's phrase without its end marker."""
        labels = self.trie.spell(node)
        return self.words[0][:0].join(labels[:-1] if node in self._markers else labels)

    def quoted(self, node: int) -> str:
        if node not in self._markers:
            return quote(self.text(node))
        marker = self.trie.label[node]
        return f"{quote(self.text(node))} with {marker}" if self.text(node) else f"the marker {marker}"

    def pointing(self, node: int) -> dict[str, str]:
        return {"tag": f"node-{node}", "note": f"Node {node} is {self.quoted(node)}."}

    def links_of(self, index: int) -> list[int]:
        return [self.links[node] for node in self.idea.parse(index)[1:]]

    def apply(self, event: steps.Step) -> list[int]:
        """Change the drawing as a step of the construction does, and return what to light."""
        builder, tree = self.builder, self.tree
        match event:
            case steps.WordStarted(word):
                tree.walk(builder, [ROOT])
                return [self.rows[word].cells[-1], tree.nodes[ROOT]]
            case steps.EdgeFollowed(word, position, node):
                tree.walk(builder, [node])
                return [self.rows[word].read(position), *tree.of(node)]
            case steps.PhraseAdded(word, start, stop, node):
                pointing = self.pointing(node)
                builder.amend(tree.nodes[node], hue=self.hues.get(node), **pointing)
                if node in self.links:
                    builder.amend(self.links[node], echoes=(pointing["tag"],))
                tree.sprout(builder, node)
                tree.walk(builder, [node])
                self.rows[word].read(stop - 1)
                return [*self.rows[word].cut(start, stop, self.hues.get(node), **pointing), *tree.of(node)]
            case steps.Linked(node, predecessor):
                builder.change(self.links[node], look="arrow")
                builder.mark("token", tree.nodes[predecessor], [self.links[node]])
                return [self.links[node], tree.nodes[predecessor], tree.nodes[node]]
            case steps.EndStored(word, node):
                builder.change(self.ends[word], look="accent", text=str(node))
                builder.merge(self.ends[word], tree.nodes[node])
                return [tree.nodes[node], self.ends[word]]
        raise AssertionError(event)

    def complete(self) -> None:
        """Show the finished structure at once, with its links drawn thin."""
        for event in self.events:
            self.apply(event)
        self.builder.change(self.links.values(), look="thin-arrow")
        self.builder.hold_still()
