"""The first idea (section 3.1): building the links, access along them, and the lookup that fails."""

from lzdict.reference import steps
from lzdict.reference.trie import ROOT
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.model import LETTER, PHRASE, STRING, Scene
from lzdict.scenes.recording import Recording
from lzdict.scenes.sentences import vector
from lzdict.scenes.stages.links_drawing import LinksDrawing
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
COLUMNS = (1, 1.3)
TRIE_TITLE = "LZ-trie with predecessor links (blue arrows)"
TRAIL_OFFSET = 5
A = vector("A")


def links_scene(run: Recording) -> Scene:
    builder = SceneBuilder("Predecessor links", BUILD_CODE, COLUMNS)
    drawing = LinksDrawing(builder, run, TRIE_TITLE)
    builder.step(
        "The first idea: end each string with a marker of its own, so that every phrase is a new node and can point "
        "to the phrase before it. Markers get nodes too, so the numbers differ from those of the first pass."
    )
    for event in drawing.events:
        if isinstance(event, steps.WordStarted) and event.word:
            builder.change(drawing.links_of(event.word - 1), look="thin-arrow")
        builder.step(*_narrate(drawing, event), drawing.apply(event), event)
    builder.change(drawing.links.values(), look="link")
    builder.step(
        f"The trie, its {counted(len(drawing.links), 'link')} and the array {A} now hold all the strings: {A} gives a "
        "string's last phrase, and the links give the others."
    )
    return builder.finish()


def _narrate(drawing: LinksDrawing, event: steps.Step) -> tuple[str, int, int]:
    match event:
        case steps.WordStarted(word):
            return f"String {word} is {quote(drawing.words[word])}, and ends with its own marker #{word}.", 1, STRING
        case steps.EdgeFollowed(node=node):
            return f"{drawing.quoted(node)} is already a phrase, so follow the edge to node {node}.", 2, LETTER
        case steps.PhraseAdded(node=node):
            return f"The next phrase is new: {drawing.quoted(node)}, at node {node}.", 3, PHRASE
        case steps.Linked(node, before):
            return f"Link node {node} to node {before}, the phrase {drawing.quoted(before)} before it.", 4, LETTER
        case steps.EndStored(word, node):
            return f"The string ends at node {node}, so {A}[{word}] = {node}.", 5, LETTER
    raise AssertionError(event)


def access_scene(run: Recording) -> Scene:
    builder = SceneBuilder("Access by predecessor links", ACCESS_CODE, COLUMNS)
    drawing = LinksDrawing(builder, run, TRIE_TITLE)
    drawing.complete()
    builder.step(
        "With links, access reads a string from its end, one phrase at a time. The markers have nodes too, so the "
        "numbers differ from those of the first pass.",
        0,
    )
    for index in range(len(drawing.words)):
        _access(builder, drawing, index)
    return builder.finish()


def _access(builder: SceneBuilder, drawing: LinksDrawing, index: int) -> None:
    events, tree = list[steps.Step](), drawing.tree
    word = drawing.idea.access(index, events.append)
    end, cells = drawing.idea.A[index], drawing.rows[index].cells
    builder.mark("token", tree.nodes[end])
    sentence = f"access({index}): {A}[{index}] says that the string ends at node {end}."
    builder.step(sentence, 1, STRING, [drawing.ends[index], tree.nodes[end]])
    stop = len(cells)
    for event in (event for event in events if isinstance(event, steps.NodeSpelled)):
        node, path = event.node, drawing.trie.path(event.node)
        spelled, stop = cells[stop - len(path) : stop], stop - len(path)
        for cell, passed in zip(spelled, path, strict=True):
            builder.travel(cell, tree.edges[passed])
        builder.mark("token", tree.nodes[node])
        builder.mark("climber", tree.nodes[ROOT], (tree.edges[passed] for passed in reversed(path)))
        sentence = f"Climbing from node {node} to the root reads {drawing.quoted(node)}."
        builder.step(sentence, 2, PHRASE, [*spelled, *tree.along(path)], event)
        if node in drawing.links:
            before, link = drawing.idea.predecessor[node], drawing.links[node]
            builder.change(link, look="arrow")
            builder.mark("token", tree.nodes[before], [link])
            lit = [link, tree.nodes[before]]
            builder.step(f"Follow its link to node {before}.", 3, LETTER, lit, context=[tree.nodes[node]])
    builder.step(f"That node has no link, so string {index} is {quote(word)}.", 4, PHRASE, cells[:-1], events[-1])
    builder.change(drawing.links_of(index), look="thin-arrow")


def lookup_scene(run: Recording) -> Scene:
    return _Lookup(run).scene()


class _Lookup:
    """The greedy walk leaves a trail beside the edges, so that it can be seen together with the stored route."""

    def __init__(self, run: Recording) -> None:
        self.builder = SceneBuilder("Why lookup fails with predecessor links", LOOKUP_CODE, COLUMNS)
        title = "LZ-trie: greedy walk (orange), stored route (green)"
        self.drawing = LinksDrawing(self.builder, run, title, greedy=True)
        self.drawing.complete()
        self.tree, self.missed = self.drawing.tree, 0
        self.trails: dict[int, int] = {}

    def scene(self) -> Scene:
        count = len(self.drawing.words)
        self.builder.step(
            "A lookup is given only the string, so all it can do is follow edges as far as they go. Try that on "
            "each string of the set.",
            0,
        )
        for index in range(count):
            self._look_up(index)
        self.builder.step(
            f"Greedy lookup misses {self.missed} of {counted(count, 'string')}. The first pass cut each string "
            "with the trie as it was then. The cure is to parse them all again."
            if self.missed
            else "Greedy lookup found every string here, but only by luck. Try the paper's example."
        )
        return self.builder.finish()

    def _trail(self, node: int) -> int:
        if node not in self.trails:
            edge = self.builder.shapes[self.tree.edges[node]]
            points = tuple((x - TRAIL_OFFSET, y + TRAIL_OFFSET) for x, y in edge.points)
            self.trails[node] = self.builder.add(edge.altered(points=points, text="", look="hidden"))
        return self.trails[node]

    def _look_up(self, index: int) -> None:
        builder, drawing, tree = self.builder, self.drawing, self.tree
        word, row, events = drawing.words[index], drawing.greedy[index], list[steps.Step]()
        found = drawing.idea.lookup(word, events.append) == index
        tree.walk(builder, [ROOT])
        builder.step(f"Look up {quote(word)}, which is string {index}.", 0, STRING, [*row.start(), tree.nodes[ROOT]])
        walked, greedy = [], []
        for event in events:
            if isinstance(event, steps.LetterRead):
                walked.append(self._trail(event.node))
                builder.change(walked[-1], look="astray")
                tree.walk(builder, [event.node])
                sentence = f"{drawing.quoted(event.node)} is in the trie, so go on to node {event.node}."
                builder.step(sentence, 1, LETTER, [row.read(event.position), tree.nodes[event.node]], event)
            elif isinstance(event, steps.WalkStopped):
                greedy.append(event.node)
                cells = row.cut(event.start, event.stop, drawing.hues.get(event.node), **drawing.pointing(event.node))
                builder.mark("token", tree.nodes[event.node])
                sentence = f"The match can go no further, so cut {drawing.quoted(event.node)}."
                builder.step(sentence, 2, PHRASE, [*cells, tree.nodes[event.node]], event)
        self._judge(index, greedy, found, events[-1])
        builder.change(walked, look="hidden")

    def _judge(self, index: int, greedy: list[int], found: bool, event: steps.Step) -> None:
        """Show both routes: where the greedy walk stopped, and the stored phrases with their links."""
        builder, drawing, tree = self.builder, self.drawing, self.tree
        stored, marker = drawing.idea.parse(index), drawing.rows[index].cells[-1]
        route = [shape for node in stored for shape in tree.along(drawing.trie.path(node))]
        route += drawing.rows[index].cells[:-1]
        stops = drawing.greedy[index].cells[: sum(len(drawing.text(node)) for node in greedy)]
        stops += (tree.nodes[node] for node in greedy)
        self.missed += not found
        builder.facts = {"Strings looked up": index + 1, "Missed": self.missed}
        builder.change(marker, text="✓" if found else "✗", look="good" if found else "bad")
        builder.change(stops, look="good" if found else "bad")
        builder.change(route, look="good")
        builder.change(drawing.links_of(index), look="arrow")
        lit = [marker, tree.nodes[stored[-1]]]
        builder.step(self._verdict(index, greedy, found), 3, PHRASE, lit, event, context=[*route, *stops])
        builder.change([*stops, *route], look="plain")
        builder.change(drawing.links_of(index), look="thin-arrow")

    def _verdict(self, index: int, greedy: list[int], found: bool) -> str:
        drawing = self.drawing
        stored = cut(filter(None, map(drawing.text, drawing.idea.parse(index))))
        if found:
            return f"Found: the greedy cut {stored} is the one that was stored, and it leads to the marker #{index}."
        phrases = list(map(drawing.text, greedy))
        stuck = "" if sum(map(len, phrases)) == len(drawing.words[index]) else " and then gets stuck"
        return (
            f"Missed! Greedy matching (orange) gives {cut(phrases)}{stuck}, but the string was stored as {stored} "
            f"(green), so the marker #{index} is never reached."
        )
