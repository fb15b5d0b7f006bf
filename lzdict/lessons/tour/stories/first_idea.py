"""The paper's first idea on one string alone: how links give access, and why they give no lookup."""

from collections.abc import Mapping, Sequence

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.pictures import letter_trie
from lzdict.lessons.tour.story import Choice, Story, Teller, cuts
from lzdict.reference import steps
from lzdict.reference.first_idea import FirstIdea, end_marker
from lzdict.reference.steps import Text
from lzdict.reference.trie import letters
from lzdict.scenes.drawings import ROW, LetterRow, letters_per_line
from lzdict.scenes.palette import HUES
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import chip, term
from lzdict.scenes.stages.links_drawing import first_pass_hues
from lzdict.scenes.trees import NODE
from lzdict.scenes.word_set import WordSet

MOST_PHRASES = 8  # of the string that is shown
MOST_NODES = 16  # of a trie that is drawn whole; in a larger one, the links would leave the screen
ROOM_FOR_LINKS = (20, 6)
BOWS = (-0.2, 0.2, -0.5, 0.5)  # how far a link may bend to either side, as a share of its length


class _OneString:
    """The LZ-trie, with the end marker and the links of just one string. Those are hidden at first."""

    def __init__(self, teller: Teller, idea: FirstIdea, index: int, also: Sequence[int] = ()) -> None:
        """Of a large trie, only the ways to the string's phrases are drawn, and ``also`` to these nodes."""
        self.teller, self.idea, self.word, self.marker = teller, idea, idea.words[index], end_marker(index)
        self.stored, trie = idea.parse(index), idea.trie
        markers = set(idea.A)
        unmarked = [node for node in range(1, len(trie.parent)) if node not in markers]
        title = "LZ-trie"
        if len(unmarked) > MOST_NODES:
            needed = {node for end in (*self.stored, *also) for node in trie.path(end)}
            unmarked, title = [node for node in unmarked if node in needed], "LZ-trie: only what this string needs"
        self.panel, marked = teller.panel("One string"), [*letters(self.word), self.marker]
        self.row = LetterRow(teller, self.panel, 0, marked, "stored", "plain", per_line=letters_per_line([marked]))
        nodes = [*unmarked, self.stored[-1]]
        self.trie_panel = teller.panel(title, grow=3.4)
        self.tree = letter_trie(teller, self.trie_panel, trie, nodes, lanes=ROOM_FOR_LINKS)
        self.links = [self._draw_link(node, idea.predecessor[node]) for node in self.stored[1:]]
        self.end = self.tree.of(self.stored[-1])
        teller.change([*self.end, self.row.cells[-1]], look="hidden")
        self.pieces = [piece for piece in map(self.text, self.stored) if piece]

    def _draw_link(self, node: int, before: int) -> int:
        """Place an arrow from one node to another, bowed so that it keeps clear of the other nodes if it can."""
        centres = {
            each: complex(self.teller.shapes[disc].x, self.teller.shapes[disc].y)
            for each, disc in self.tree.nodes.items()
        }
        start, end = centres.pop(node), centres.pop(before)

        def clearance(bend: complex) -> float:
            curve = [(1 - t) ** 2 * start + 2 * t * (1 - t) * bend + t**2 * end for t in (0.2, 0.35, 0.5, 0.65, 0.8)]
            return min(NODE, *(abs(point - centre) for point in curve for centre in centres.values()))

        bend = max(((start + end) / 2 + bow * (end - start) * 1j for bow in BOWS), key=clearance)
        start, end = (centre + (bend - centre) / abs(bend - centre) * (NODE / 2 + 2) for centre in (start, end))
        points = [(point.real, point.imag) for point in (start, (start + 2 * bend) / 3, (end + 2 * bend) / 3, end)]
        return self.teller.line(self.trie_panel, points, curved=True, arrow=True, look="hidden")

    def text(self, node: int) -> Text:
        """Return a node's phrase without the end marker."""
        return self.word[:0].join(label for label in self.idea.trie.spell(node) if label != self.marker)

    def cut_row(self, row: LetterRow, pieces: list[Text], hues: list[int | None]) -> list[int]:
        """Cut a row into pieces, with no bar at its end, and return its letters."""
        start = 0
        for piece, hue in zip(pieces, hues, strict=True):
            row.cut(start, start := start + len(piece), hue)
        self.teller.change(row.bars[start], look="hidden")
        return row.cells[:start]

    def second_row(self, label: str) -> LetterRow:
        """Place the string's letters once more, hidden, and show their label from the next beat on."""
        y, per_line = self.row.bottom + 1.5 * ROW, letters_per_line([self.row.cells])
        row = LetterRow(self.teller, self.panel, y, letters(self.word), "", "hidden", per_line=per_line)
        self.teller.change(row.label, text=label)
        return row

    def cut_before_a_lone_marker(self) -> None:
        if not self.text(self.stored[-1]):
            self.teller.change(self.row.bars[len(self.word)], look="strong")

    def show_marker(self) -> None:
        self.teller.change([*self.end, self.row.cells[-1]], look="plain")


def _missed_string(words: WordSet) -> tuple[FirstIdea, int] | None:
    """Return the first idea, and the first string of a few phrases that its lookup misses."""
    idea = FirstIdea(record(words).result.words)
    few = (index for index in range(len(idea.words)) if 1 < len(idea.parse(index)) <= MOST_PHRASES)
    return next(((idea, index) for index in few if idea.lookup(idea.words[index]) != index), None)


def _linked_string(idea: FirstIdea) -> int | None:
    """Return a string of about three different phrases, so that reading them backwards shows."""

    def phrases(index: int) -> list[Text]:
        marked = [idea.trie.spell(node) for node in idea.parse(index)]
        return list(filter(None, ([letter for letter in each if letter != end_marker(index)] for each in marked)))

    usable = [i for i in range(len(idea.words)) if len(phrases(i)) <= MOST_PHRASES and phrases(i) != phrases(i)[::-1]]
    return min(usable, key=lambda index: abs(len(phrases(index)) - 3), default=None)


def links(words: WordSet) -> Story | None:
    idea = FirstIdea(record(words).result.words)
    if (index := _linked_string(idea)) is None:
        return None
    teller = Teller("Linking the phrases", "parses", Built.FIRST_PASS)
    one = _OneString(teller, idea, index)
    hues = _the_parse(one, first_pass_hues(record(words), idea))
    hues = _the_end_marker(one, hues, index)
    _the_links(one, hues)
    return teller.story()


def _the_parse(one: _OneString, hue_of: Mapping[int, int | None]) -> list[int | None]:
    """Return the colour of each phrase."""
    teller, last = one.teller, one.idea.trie.parent[one.stored[-1]]
    unmarked = [*one.stored[:-1], last][: len(one.pieces)]
    hues = [hue_of[node] for node in unmarked]
    nodes, cells = [one.tree.nodes[node] for node in unmarked], one.cut_row(one.row, one.pieces, hues)
    for node, hue in zip(nodes, hues, strict=True):
        teller.change(node, hue=hue)
    teller.tell(
        "The LZ-trie holds all the phrases, but it does not say which of them make up a string. The parse of "
        f"{teller.cite(one.word, cells)} is {cuts(one.pieces, hues)}. How could an access find "
        f"{teller.point('those nodes', nodes)}, in the right order?",
        context=[*cells, *nodes],
    )
    return hues


def _the_end_marker(one: _OneString, hues: list[int | None], index: int) -> list[int | None]:
    """Return the colours from now on."""
    teller = one.teller
    one.show_marker()
    one.tree.sprout(teller, one.stored[-1])
    marked = [one.row.cells[-1], *one.end]
    # With the marker, the last phrase is a new one, and so it has a new colour.
    new_hue, own_letters = min(set(range(len(HUES))) - set(hues)), len(one.text(one.stored[-1]))
    teller.change([*one.row.cells[-1 - own_letters :], one.tree.nodes[one.stored[-1]]], hue=new_hue)
    if own_letters:
        hues = [*hues[:-1], new_hue]
    one.cut_before_a_lone_marker()
    last = teller.cite(one.text(one.stored[-1]), marked, new_hue) if own_letters else ""
    last += teller.cite(one.marker, marked, new_hue)
    teller.tell(
        f"Give each string a last letter that no other has, its {term('end marker')}: "
        f"{teller.cite(one.marker, marked)} for ID {index}, the only one that we draw. LZ78 has never seen that "
        f"letter, so the last phrase, here {last}, always gets a new node. For each ID, we keep a pointer to that "
        "node.",
        marked,
    )
    return hues


def _the_links(one: _OneString, hues: list[int | None]) -> None:
    teller = one.teller
    teller.change(one.links, look="arrow")
    teller.tell(
        "With the markers, every cut adds a node, so each node belongs to one place in one string. It can therefore "
        "point to the node of the phrase that comes before it in that string. "
        f"{teller.point('These arrows', one.links)} are called {term('predecessor links')}.",
        context=one.links,
    )

    read = one.second_row("read")
    read_cells = one.cut_row(read, one.pieces, hues)
    backwards = ", then ".join(
        teller.cite(piece, (), hue) for piece, hue in zip(one.pieces[::-1], hues[::-1], strict=True)
    )
    if not one.text(one.stored[-1]):
        backwards = f"the marker alone, then {backwards}"
    teller.tell(
        f"Now access works. Start at the marker's node, read its phrase by climbing to the root, follow its link, and "
        f"repeat. The phrases come out last one first: {backwards}.",
        context=[*read_cells, *one.links],
    )


def failure(words: WordSet) -> Story | None:
    """Phrases have no colours here, where green is the stored route and orange the lookup's."""
    if not (missed := _missed_string(words)):
        return None
    (idea, index), teller = missed, Teller("Why lookup fails", "parses", Built.FIRST_PASS)
    events: list[steps.Step] = []
    idea.lookup(idea.words[index], events.append)
    stops = [event.node for event in events if isinstance(event, steps.WalkStopped)]
    one = _OneString(teller, idea, index, also=stops)
    old, new = next(pair for pair in zip(one.stored, stops, strict=False) if pair[0] != pair[1])
    route = _the_stored_route(one)
    astray = _the_greedy_route(one, route, list(map(one.text, stops)), old, new)
    _why_they_differ(one, astray, old, new)
    return teller.story()


def _the_stored_route(one: _OneString) -> list[int]:
    teller = one.teller
    one.show_marker()
    route = [*one.cut_row(one.row, one.pieces, [None] * len(one.pieces)), one.row.cells[-1]]
    one.cut_before_a_lone_marker()
    route += (one.tree.nodes[node] for node in one.stored)
    teller.change(route, look="good")
    teller.change(one.links, look="arrow")
    teller.tell(
        f"A lookup is given only the letters {teller.cite(one.word)}, and has to find the ID. That ID is written at "
        f"the end marker {teller.cite(one.marker, one.end)}. To get there, the lookup must cut the string just as it "
        f"was stored, {cuts(one.pieces)} ({teller.point('green', route)}).",
        context=route,
    )
    return route


def _the_greedy_route(one: _OneString, route: list[int], walked: list[Text], old: int, new: int) -> list[int]:
    """The lookup cuts ``walked``, and first goes astray by stopping at ``new`` in place of ``old``."""
    teller, row = one.teller, one.second_row("lookup")
    teller.change(row.cells, look="soft")
    edges = [one.tree.edges[node] for node in one.idea.trie.path(new)]
    astray = [*one.cut_row(row, walked, [None] * len(walked)), one.tree.nodes[new]]
    teller.change(edges, look="astray")
    teller.change(astray, look="bad")
    teller.tell(
        "But nothing tells the lookup where to cut. All it can do is follow edges for as long as there are any, which "
        f"is called {term('greedy')}. So it runs past {teller.cite(one.text(old), [one.tree.nodes[old]])} to "
        f"{teller.cite(one.text(new), [*edges, *astray])} ({teller.point('orange', [*edges, *astray])}), and never "
        "reaches the marker.",
        context=[*route, *astray],
    )
    return astray


def _why_they_differ(one: _OneString, astray: list[int], old: int, new: int) -> None:
    teller, edges = one.teller, [one.tree.edges[node] for node in one.idea.trie.path(new)]
    teller.ask(
        f"Your turn. LZ78 also follows edges for as long as there are any. So why did it cut off "
        f"{teller.cite(one.text(old), [one.tree.nodes[old]])}, and not {teller.cite(one.text(new), astray)}?",
        "The trie was smaller at that time.",
        [
            Choice("LZ78 prefers short phrases.", "It has no such preference. It always went as far as it could."),
            Choice(
                "The end marker was in the way.",
                f"The marker {chip(one.marker)} comes after all the letters, so it blocks none of them.",
            ),
        ],
        [one.tree.nodes[old], one.tree.nodes[new]],
    )

    later = [shape for node in one.tree.nodes if node > old for shape in one.tree.of(node)]
    teller.change(edges, look="plain")
    teller.change([*later, *one.links], look="faded")
    teller.tell(
        f"When LZ78 made that cut, {teller.point('the faded nodes', later)} did not exist yet. So the stored cuts "
        "depend on how large the trie was at each moment, and the finished trie does not show that. This is why the "
        "first idea cannot do a lookup.",
        [one.tree.nodes[old]],
    )
