"""The first idea (section 3.1): building the links, access along them, and the lookup that fails."""

from collections.abc import Sequence

from lzdict.reference import steps
from lzdict.reference.first_idea import FirstIdea, end_marker
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import LETTER_PITCH, ROW, LetterRow, caption, draw_numbered_trie
from lzdict.scenes.model import LETTER, PHRASE, STRING, Point, Scene
from lzdict.scenes.recording import Recording
from lzdict.scenes.trees import NODE
from lzdict.scenes.wording import counted, cut, quote

BUILD_CODE = (
    "for each string i:",
    "  append the end marker #i",
    "  follow edges while there are any",
    "  add a leaf and cut a phrase",
    "  link it to the phrase before it",
    "  A[i] = the node of the last phrase",
)
ACCESS_CODE = (
    "access(i):",
    "  v = A[i]",
    "  climb from v to the root, and put the letters in front",
    "  if v has a link: follow it, repeat",
    "  drop the end marker",
)
LOOKUP_CODE = (
    "lookup(s):",
    "  follow edges while there are any",
    "  cut a phrase, return to the root",
    "  find an end marker whose links give these phrases",
)
LINK_BOW = 34


class FirstIdeaScenes:
    """Each instance makes one of the three scenes."""

    def __init__(self, run: Recording) -> None:
        self.events: list[steps.Step] = []
        self.words = run.result.words
        self.idea = FirstIdea(self.words, self.events.append)
        self.trie = self.idea.trie
        self.markers = set(self.idea.A)
        # Apart from the markers' leaves, this is the trie of the first pass, grown in the same order.
        unmarked = (node for node in range(1, len(self.trie.parent)) if node not in self.markers)
        self.hues = {node: run.hue(twin) for twin, node in enumerate(unmarked, 1)}

    def _draw(self, title: str, code: Sequence[str]) -> SceneBuilder:
        builder = self.builder = SceneBuilder(title, code, columns=(1, 1.15))
        panel = builder.panel("The array A, and the strings with their end markers")
        self.rows = [
            LetterRow(builder, panel, i * ROW, [*letters(word), end_marker(i)]) for i, word in enumerate(self.words)
        ]
        self.ends = []
        for i in range(len(self.words)):
            caption(builder, panel, -LETTER_PITCH - 38, i * ROW, f"A[{i}]", anchor="end")
            self.ends.append(builder.box(panel, -LETTER_PITCH - 16, i * ROW, w=34, look="soft", size=15))
        panel = builder.panel("LZ-trie with predecessor links (dashed)", column=1)
        self.tree = draw_numbered_trie(builder, panel, self.trie, range(1, len(self.trie.parent)), "hidden")
        self.links = {
            node: builder.line(panel, self._arc(node, before), curved=True, arrow=True, look="hidden", ends=ends)
            for node, before in self.idea.predecessor.items()
            for ends in [(self.tree.nodes[node], self.tree.nodes[before])]
        }
        return builder

    def _arc(self, source: int, target: int) -> list[Point]:
        """Leave one node's rim and reach the other's, bowed to the side so as not to lie on an edge."""
        a, b = (complex(s.x, s.y) for s in (self.builder.shapes[self.tree.nodes[n]] for n in (source, target)))
        bow = (b - a) / abs(b - a) * -1j * LINK_BOW
        first, second = a + (b - a) / 4 + bow, b - (b - a) / 4 + bow
        start, end = (c + (toward - c) / abs(toward - c) * (NODE / 2 + 1) for c, toward in ((a, first), (b, second)))
        return [(point.real, point.imag) for point in (start, first, second, end)]

    def _text(self, node: int) -> Text:
        """Return a node's phrase without its end marker."""
        labels = self.trie.spell(node)
        return self.words[0][:0].join(labels[:-1] if node in self.markers else labels)

    def _quoted(self, node: int) -> str:
        if node not in self.markers:
            return quote(self._text(node))
        marker = self.trie.label[node]
        return f"{quote(self._text(node))} with {marker}" if self._text(node) else f"the marker {marker}"

    def _links_of(self, index: int) -> list[int]:
        return [self.links[node] for node in self.idea.parse(index)[1:]]

    def _apply(self, event: steps.Step) -> list[int]:
        """Change the drawing as a step of the construction does, and return what to light."""
        builder = self.builder
        match event:
            case steps.WordStarted(word):
                return [self.rows[word].cells[-1], self.tree.nodes[ROOT]]
            case steps.EdgeFollowed(word, position, node):
                return [self.rows[word].read(position), *self.tree.of(node)]
            case steps.PhraseAdded(word, start, stop, node):
                pointing = {"tag": f"node-{node}", "note": f"Node {node} is {self._quoted(node)}."}
                builder.amend(self.tree.nodes[node], hue=self.hues.get(node), **pointing)
                if node in self.links:
                    builder.amend(self.links[node], echoes=(pointing["tag"],))
                builder.change(self.tree.of(node), look="plain")
                return [*self.rows[word].cut(start, stop, self.hues.get(node), **pointing), *self.tree.of(node)]
            case steps.Linked(node, predecessor):
                builder.change(self.links[node], look="link")
                return [self.links[node], self.tree.nodes[predecessor], self.tree.nodes[node]]
            case steps.EndStored(word, node):
                builder.change(self.ends[word], look="accent", text=str(node))
                return [self.ends[word], self.tree.nodes[node]]
        raise AssertionError(event)

    def _narrate(self, event: steps.Step) -> tuple[str, int, int]:
        match event:
            case steps.WordStarted(word):
                return f"String {word} is {quote(self.words[word])}, and ends with its own marker #{word}.", 1, STRING
            case steps.EdgeFollowed(node=node):
                return f"{self._quoted(node)} is already a phrase, so follow the edge to node {node}.", 2, LETTER
            case steps.PhraseAdded(node=node):
                return f"The next phrase is new: {self._quoted(node)}, at node {node}.", 3, PHRASE
            case steps.Linked(node, before):
                return f"Link node {node} to node {before}, the phrase {self._quoted(before)} before it.", 4, LETTER
            case steps.EndStored(word, node):
                return f"The string ends at node {node}, so A[{word}] = {node}.", 5, LETTER
        raise AssertionError(event)

    def building(self) -> Scene:
        builder = self._draw("Predecessor links", BUILD_CODE)
        builder.step(
            "The first idea: end each string with a marker of its own. Then every phrase is a new node, which can "
            "point to the one phrase before it."
        )
        for event in self.events:
            if isinstance(event, steps.WordStarted) and event.word:
                builder.change(self._links_of(event.word - 1), look="faded")
            builder.step(*self._narrate(event), self._apply(event), event)
        builder.change(self.links.values(), look="link")
        builder.step(
            f"The trie, its {counted(len(self.links), 'link')} and the array A now hold all the strings: A gives a "
            "string's last phrase, and the links give the others."
        )
        return builder.finish()

    def _built(self, title: str, code: Sequence[str]) -> SceneBuilder:
        builder = self._draw(title, code)
        for event in self.events:
            self._apply(event)
        builder.change(self.links.values(), look="faded")
        return builder

    def access(self) -> Scene:
        builder = self._built("Access by predecessor links", ACCESS_CODE)
        builder.step("Access works well with links: it reads a string from right to left, one phrase at a time.", 0)
        for index in range(len(self.words)):
            self._access_one(index)
        return builder.finish()

    def _access_one(self, index: int) -> None:
        builder, events = self.builder, list[steps.Step]()
        word = self.idea.access(index, events.append)
        end, cells = self.idea.A[index], self.rows[index].cells
        lit = [self.ends[index], self.tree.nodes[end]]
        builder.step(f"access({index}): A[{index}] says that the string ends at node {end}.", 1, STRING, lit)
        stop = len(cells)
        for event in (event for event in events if isinstance(event, steps.NodeSpelled)):
            node, path = event.node, self.trie.path(event.node)
            sentence = f"Climbing from node {node} to the root reads {self._quoted(node)}."
            builder.step(sentence, 2, PHRASE, [*cells[stop - len(path) : stop], *self.tree.along(path)], event)
            stop -= len(path)
            if node in self.links:
                before = self.idea.predecessor[node]
                builder.change(self.links[node], look="link")
                builder.step(
                    f"Follow its link to node {before}.", 3, LETTER, [self.links[node], self.tree.nodes[before]]
                )
        builder.step(f"That node has no link, so string {index} is {quote(word)}.", 4, PHRASE, cells[:-1], events[-1])
        builder.change(self._links_of(index), look="faded")

    def lookup(self) -> Scene:
        builder = self._built("Why lookup fails with predecessor links", LOOKUP_CODE)
        builder.step(
            "A lookup has only the string, so all it can do is match greedily in the finished trie. Try it on "
            "each member.",
            0,
        )
        missed = 0
        for index in range(len(self.words)):
            missed += not self._look_up_one(index, missed)
        builder.step(
            f"Greedy lookup misses {missed} of {counted(len(self.words), 'member')}. The first pass cut each string "
            "with the trie as it was then. The cure is to parse them all again."
            if missed
            else "Greedy lookup found every member here, but only by luck. Try the paper's example."
        )
        return builder.finish()

    def _look_up_one(self, index: int, missed: int) -> bool:
        builder, word, cells = self.builder, self.words[index], self.rows[index].cells
        events: list[steps.Step] = []
        found = self.idea.lookup(word, events.append) == index
        builder.step(f"Look up {quote(word)}, which is string {index}.", 0, STRING, [*cells[:1], self.tree.nodes[ROOT]])
        greedy = []
        for event in events:
            if isinstance(event, steps.LetterRead):
                sentence = f"{self._quoted(event.node)} is in the trie, so go on to node {event.node}."
                builder.step(sentence, 1, LETTER, [cells[event.position], *self.tree.of(event.node)], event)
            elif isinstance(event, steps.WalkStopped):
                greedy.append(self._text(event.node))
                lit = [*cells[event.start : event.stop], *self.tree.along(self.trie.path(event.node))]
                builder.step(f"The match can go no further, so cut {self._quoted(event.node)}.", 2, PHRASE, lit, event)
        stored = cut(filter(None, map(self._text, self.idea.parse(index))))
        stuck = "" if sum(map(len, greedy)) == len(word) else " and then gets stuck"
        builder.change(cells[-1], text="✓" if found else "✗", look="good" if found else "bad")
        builder.facts = {"Members looked up": index + 1, "Missed": missed + (not found)}
        sentence = (
            f"Found: the greedy cut {stored} is the one that was stored, and it leads to the marker #{index}."
            if found
            else f"Missed! Greedy matching gives {cut(greedy)}{stuck}, but the string was stored as {stored}, so the "
            f"marker #{index} is never reached."
        )
        builder.change(self._links_of(index), look="link")
        builder.step(sentence, 3, PHRASE, [cells[-1], self.tree.nodes[self.idea.A[index]]], events[-1])
        builder.change(self._links_of(index), look="faded")
        return found
