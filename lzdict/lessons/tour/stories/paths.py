"""The LZ-trie as paths: how they are cut, one lookup through P and E, and their tree as parentheses."""

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference import steps
from lzdict.reference.parenthesized_trie import ParenthesizedTrie
from lzdict.scenes.black_boxes.shape_drawing import ShapeDrawing
from lzdict.scenes.drawings import PITCH, caption, row_label
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.sentences import term, vector
from lzdict.scenes.stages.storage import BITS_TITLE, PathDrawing, draw_path_label
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import ordinal

P, E = map(vector, "PE")
PATHS = range(4, 9)  # Fewer show too little, and more are too many to follow.
_PILE_Y = 62


def _suits(run: Recording) -> bool:
    """Whether there are a few paths, one of which leaves a path other than the first."""
    paths = run.result.path_decomposed.paths
    return len(paths) in PATHS and any(path.parent and path.parent[0] for path in paths) and len(paths[1].nodes) > 1


class _Paths:
    """The trie, its paths as strings, and P and E. The lookup goes to the end of path 1."""

    def __init__(self, run: Recording) -> None:
        self.run, self.store = run, run.result.path_decomposed
        self.teller = teller = Teller("The LZ-trie as paths", "trie", Built.ELSEWHERE, columns=(1, 1.25))
        trie_panel, paths_panel = teller.panel("LZ-trie"), teller.panel("The paths, as stored", column=1)
        self.drawing = PathDrawing(teller, trie_panel, teller.panel(BITS_TITLE, column=1), run)
        self.rows = [draw_path_label(teller, paths_panel, number, path) for number, path in enumerate(self.store.paths)]
        self.nodes, self.start = self.store.paths[1].nodes, self.store.P.select(1, 2)
        self.offset = len(self.nodes) - 1
        self.text, self.position = run.result.text_of(self.nodes[-1]), self.start + self.offset

    def cut(self, number: int) -> list[int]:
        cells, captions = self.rows[number]
        self.teller.show(captions, "soft")
        return [*self.drawing.colour(number), *self.teller.show(cells)]


def decomposition(words: WordSet) -> Story | None:
    if not _suits(run := record(words)):
        return None
    it = _Paths(run)
    _cutting(it)
    _two_bit_vectors(it)
    _a_lookup(it)
    return it.teller.story()


def _cutting(it: _Paths) -> None:
    teller, first = it.teller, it.cut(0)
    teller.tell(
        "The paper has a second way to store the LZ-trie without pointers, smaller but slower than the buckets. Start "
        "at the root, and always go to the child with the most leaves below it, or to the upper one of equals. Store "
        f"this path as one string, {teller.cite(it.run.result.text_of(it.store.paths[0].nodes[-1]), first)}.",
        first,
    )
    others = [it.cut(number) for number in range(1, len(it.rows))]
    teller.tell(
        f"Each child that was left over starts {teller.point('a path of its own', others[0])}, by the same rule, and "
        f"that is called {term('path decomposition')}. A node's {term('offset')} is how many steps after its path's "
        "first node it comes. Each path remembers the path and the offset from which it branches off.",
        context=others[0],
    )


def _two_bit_vectors(it: _Paths) -> None:
    teller, _ = it.teller, it.drawing.mark()
    in_p, in_e = (it.drawing.rows[name].cells for name in "PE")
    teller.tell(
        "A node no longer has room for a phrase's name, so we must work that out. List all nodes, path by path, and "
        f"give each two bits. {teller.point('The bit vector', in_p)} {P} has a 1 for a path's first node, and "
        f"{teller.point('below it', in_e)}, {E} has a 1 for a node where a phrase ends.",
        context=in_p[:1],
    )


def _a_lookup(it: _Paths) -> None:
    teller, tree, (in_p, in_e) = it.teller, it.drawing.trie.tree, (it.drawing.rows[name].cells for name in "PE")
    for offset, node in enumerate(it.nodes):
        disc = teller.shapes[tree.nodes[node]]
        teller.appearing(caption(teller, disc.panel, disc.x, disc.y - 24, f"+{offset}", size=13), look="good")
    way, cells = tree.along(it.run.result.trie.path(it.nodes[-1])), it.rows[1][0]
    teller.tell(
        f"Now cut the text {teller.cite(it.text, way)}. Path 0 does not go on with its letters, so change to "
        f"{teller.point('path 1', cells)}, and read along that. The walk ends at offset {it.offset}: which phrase is "
        "that?",
        [*cells, *way],
    )
    teller.change([in_p[it.start], in_p[it.position]], look="good")
    teller.tell(
        f"Path 1 is the 2nd path, so select {teller.point('the 2nd 1', [in_p[it.start]])} of {P}, at position "
        f"{it.start}. A path's nodes are listed in a row, so add the offset. Our node is at "
        f"{teller.point(f'position {it.start} + {it.offset} = {it.position}', [in_p[it.position]])}.",
        in_p[it.start : it.position + 1],
    )
    ones = [cell for cell, bit in zip(in_e[: it.position + 1], it.store.E.bits, strict=False) if bit]
    teller.change(ones, look="good")
    teller.tell(
        f"{E} has a 1 there, so a phrase ends at our node. Count {teller.point('the 1s', ones)} up to there with a "
        f"rank: it is the {ordinal(len(ones))} phrase along the paths, which we have called "
        f"{it.run.chip(it.run.result.phrase_at[it.nodes[-1]])}. A dictionary in this form numbers its phrases so from "
        "the start, and writes its parses with those numbers.",
        ones,
    )
    branches = [tree.edges[path.nodes[0]] for path in it.store.paths[1:]]
    teller.tell(
        f"Reading along a path is fast, and only {teller.point('changing path', branches)} is slow. A path keeps the "
        "child with the most leaves, so any other child has at most half of the leaves that were left. Among a million "
        "leaves, a walk therefore changes path at most 20 times.",
        branches,
    )


class _Shape:
    """The same paths, their tree, and its parentheses."""

    def __init__(self, run: Recording) -> None:
        self.teller = teller = Teller("A tree as parentheses", "trie", Built.ELSEWHERE, columns=(1, 1.2))
        events: list[steps.Step] = []
        self.stored = ParenthesizedTrie(run.result.trie, run.result.phrase_nodes, events.append, block=2 * PATHS.stop)
        paths = [event.nodes for event in events if isinstance(event, steps.PathCut)]
        self.drawing = ShapeDrawing(teller, run, self.stored, paths)
        self.cells, self.children, self.written = self.drawing.cells, self.drawing.children, 0
        self._pile: list[int] = []

    def show_pile(self, paths: list[int]) -> list[int]:
        """Draw the paths that wait, under the parentheses."""
        teller, panel = self.teller, self.drawing.panel
        teller.change(self._pile, look="hidden")
        discs = [teller.disc(panel, place * PITCH, _PILE_Y, str(path), hue=path) for place, path in enumerate(paths)]
        note = teller.text(panel, len(paths) * PITCH - 8, _PILE_Y, "← top" if paths else "empty", anchor="start")
        self._pile = teller.appearing(row_label(teller, panel, _PILE_Y, "pile"), note, *discs)
        return discs

    def write(self, sources: list[int]) -> list[int]:
        """Write the next parentheses, which come from these paths."""
        cells = self.drawing.write(self.written, sources)
        self.written += len(cells)
        return cells


def parentheses(words: WordSet) -> Story | None:
    if not _suits(run := record(words)):
        return None
    it = _Shape(run)
    _the_tree_of_paths(it)
    _putting_aside(it)
    _following_a_branch(it)
    return it.teller.story()


def _the_tree_of_paths(it: _Shape) -> None:
    teller = it.teller
    nodes = [it.drawing.cut(path)[0] for path in it.children]
    teller.hold_still()
    teller.tell(
        "Once the LZ-trie is cut into paths, we must still store which path branches off which. Draw each path as one "
        f"node, and the branches form {teller.point('a smaller tree', nodes)}. We will store that without pointers, "
        "with the help of a stack: a pile of paths that wait for their turn.",
        context=nodes[:1],
    )


def _putting_aside(it: _Shape) -> None:
    teller, waiting = it.teller, it.children[0]
    first, opens = it.write([0]), it.write(waiting)
    teller.tell(
        f"Write {teller.point('one “(”', first)} to start, only so that all will pair up. Now work on path 0: put each "
        f"of its branches on {teller.point('the pile', it.show_pile(waiting))}, and write "
        f"{teller.point('a “(”', opens)} for each. Path 1 is put down last, so that it lies on top.",
        opens,
    )
    close = it.write([0])
    it.show_pile(waiting[:-1])
    teller.tell(
        f"Path 0 is done, so write {teller.point('a “)”', close)}. It means: take the top path off the pile, and work "
        "on that one next. That is path 1, so we give this “)” its colour.",
        close,
    )
    own = it.write([*it.children[1], 1])
    it.show_pile([*waiting[:-1], *it.children[1]][:-1])
    teller.tell(
        f"Do {teller.point('the same for path 1', own)}: a “(” for each of its branches, which goes on the pile, and "
        "then a “)”. That takes the top one off again, which is path 2.",
        own,
    )
    rest = [cell for path in list(it.children)[2:] for cell in it.write([*it.children[path], path])]
    it.show_pile([])
    teller.tell(
        "Go on until the pile is empty. A path without branches writes only its “)”. There is one “(” and one “)” for "
        f"each path, so {teller.point('the whole tree', it.cells)} takes two bits a path.",
        rest,
    )


def _following_a_branch(it: _Shape) -> None:
    """The branch is the second on the pile, so other parentheses lie between its pair."""
    teller, drawing, branches = it.teller, it.drawing, it.children[0]
    child, at = branches[-2:][0], max(len(branches) - 1, 1)
    partner, way = it.stored.parentheses.match(at), drawing.trie.tree.of(drawing.paths[child][0])
    pair = [it.cells[at], it.cells[partner]]
    teller.tell(
        f"Say a walk leaves path 0 by {teller.point('this edge', way)}. Each “(” has its branch's letter and offset "
        f"stored with it, so the walk finds {teller.point(f'the one at position {at}', pair[:1])}. But where are the "
        "parentheses of the path that it leads to?",
        [*way, pair[0]],
    )
    teller.tell(
        "Parentheses pair up just as the pile works: a “)” closes the last “(” that is still open. So "
        f"{teller.point('the matching “)”', pair)}, at position {partner}, is the moment at which this very branch was "
        "taken off the pile.",
        [*drawing.tree.of(child), *pair],
    )
    closes = [cell for cell, bit in zip(it.cells[: partner + 1], it.stored.shape.bits, strict=False) if not bit]
    own = it.cells[partner + 1 : partner + 2 + len(it.children[child])]
    teller.tell(
        f"Paths are numbered as they leave the pile, and up to that “)” a rank counts "
        f"{teller.point(f'{len(closes)} that have left', closes)}, so the branch is path {child}. The walk goes on "
        f"{teller.point(f'at position {partner + 1}', own)}, where that path wrote a “(” for each branch of its own, "
        "if any, and then the next path's “)”. A small table finds a matching “)” without reading all that lies "
        "between.",
        [drawing.tree.nodes[child], *closes],
    )
