"""Draw a tree from left to right, so that a path reads like the word that it spells. All nodes lie on a grid.

A trie of ordinary words is much taller than wide. If it then fits its panel, the root's subtrees stand in several
columns. Only a tree that is too large for that too is left to the player to fold.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.model import Point, text_width

NODE = 28
ROW_PITCHES = (38, 54)
ROOMY_HEIGHT = 380
BEND = 20
LABEL_SIZE = 15
POINTS_PER_INCH = 72
ROOM, WIDE_ROOM = (640, 560), (880, 560)
"""What a panel shows legibly in a window of 1280 by 720, with half of the drawings' width, and with most of it."""


@dataclass(frozen=True)
class Packing:
    """How closely the root's subtrees stand in columns: the rows' ``pitch``, the ``gap``, and the ``most`` columns."""

    pitch: float
    gap: float
    most: int


USUAL, SNUG = Packing(34, 26, 3), Packing(30, 2, 6)


@dataclass(frozen=True)
class TreeShapes:
    """The shapes of each node, and of the edge above it."""

    nodes: dict[int, int]
    edges: dict[int, int]

    def of(self, node: int) -> list[int]:
        """Return the edge above a node, if it has one, and the node."""
        return [self.edges[node], self.nodes[node]] if node in self.edges else [self.nodes[node]]

    def walk(self, builder: SceneBuilder, nodes: Sequence[int], name: str = "token") -> None:
        """In the next step, walk a token down the edges above these nodes, to the last of them."""
        builder.mark(name, self.nodes[nodes[-1]], (self.edges[node] for node in nodes if node in self.edges))

    def sprout(self, builder: SceneBuilder, node: int) -> None:
        """In the next step, let a node and its edge grow out of its parent."""
        parent = builder.shapes[self.nodes[node]].parent
        assert parent is not None
        builder.change(self.of(node), look="plain")
        builder.grow(self.of(node), parent)

    def along(self, nodes: Sequence[int]) -> list[int]:
        """Return the edges of a path, and its last node."""
        return [*(self.edges[node] for node in nodes), *(self.nodes[node] for node in nodes[-1:])]


def tidy_rows(root: int, children: Mapping[int, Sequence[int]], clearance: int = 0) -> dict[int, int]:
    """Return each node's row, in time linear in the nodes.

    A leaf takes the first row that is free at its depth, at ``clearance`` depths after it, and at the depths of the
    ancestors whose first leaf it is. A parent takes the row of its middle child, so no edges cross.
    """
    rows: dict[int, int] = {}
    free: dict[int, int] = defaultdict(int)
    stack = [(root, 0, 0, False)]  # with its depth, the first row that its ancestors allow, and whether it was opened
    while stack:
        node, depth, first, opened = stack.pop()
        below, first = children.get(node), max(first, free[depth])
        if not below:
            depths = range(depth, depth + clearance + 1)
            rows[node] = max(first, *(free[taken] for taken in depths))
            free |= dict.fromkeys(depths, rows[node] + 1)
        elif opened:
            rows[node] = rows[below[(len(below) - 1) // 2]]
            free[depth] = rows[node] + 1
        else:
            stack += [(node, depth, first, True), *((child, depth + 1, first, False) for child in reversed(below))]
    return rows


def draw_tree(
    builder: SceneBuilder,
    panel: int,
    children: Mapping[int, Sequence[int]],
    edge_labels: Mapping[int, str],
    node_labels: Mapping[int, str] | None = None,
    *,
    root: int = 0,
    look: str = "plain",
    run: float = 8,
    labelled_leaves: bool = False,
    lanes: Point = (0, 0),
    room: Point = ROOM,
    snug: bool = False,
    beside: Mapping[int, float] | None = None,
) -> TreeShapes:
    """Place the tree under ``root``, children from top to bottom.

    The root is visible whatever the ``look``. ``run`` is an edge's straight length beyond what the labels need.
    ``labelled_leaves`` keeps the place to the right of each leaf free. ``lanes`` is more room after each column and
    below each row. A ``snug`` tree has its rows close, and each depth only as wide as its own labels need. ``beside``
    is the width to keep free after some inner nodes.
    """
    rows = tidy_rows(root, children, clearance=labelled_leaves)
    least, most = ROW_PITCHES
    pitch = min(max(ROOMY_HEIGHT // (max(rows.values()) + 1), least + lanes[1]), most)  # A small tree gets more air.
    pitch, packing = (SNUG.pitch, SNUG) if snug else (pitch, USUAL)
    depths = _depths(root, children)
    label_widths = _widest_by_depth({node: text_width(text, LABEL_SIZE) for node, text in edge_labels.items()}, depths)
    widest_label, kept_free = max(label_widths.values(), default=0), _widest_by_depth(beside or {}, depths)
    names, stride = node_labels or {}, NODE + lanes[0] + BEND + widest_label + run
    shifts: dict[int, float] = {}
    may_wrap = (max(rows.values()) + 1) * pitch > room[1] and not any(lanes)
    if may_wrap and (wrapped := _in_columns(root, children, labelled_leaves, stride, room, packing)):
        (rows, shifts), pitch = wrapped, packing.pitch
    else:
        builder.allow_folding(panel)

    shapes = TreeShapes({root: builder.disc(panel, 0, rows[root] * pitch, names.get(root, ""), NODE)}, {})
    queue = [root]
    for parent in queue:
        above = builder.shapes[shapes.nodes[parent]]
        for child in children.get(parent, ()):
            queue.append(child)
            lane = lanes[0] + shifts.get(child, 0) + kept_free[depths[parent]]
            straight = (label_widths[depths[child]] if snug else widest_label) + run
            x, y = above.x + NODE + lane + BEND + straight, rows[child] * pitch
            shapes.nodes[child] = builder.disc(
                panel, x, y, names.get(child, ""), NODE, look=look, parent=shapes.nodes[parent]
            )
            shapes.edges[child] = builder.line(
                panel,
                _branch((above.x, above.y), (x, y), lane),
                curved=True,
                text=edge_labels.get(child, ""),
                x=x - NODE / 2 - straight / 2 - (2 if snug else 4),
                y=y - (10 if snug else 12),
                size=LABEL_SIZE,
                look=look,
                ends=(shapes.nodes[parent], shapes.nodes[child]),
            )
    return shapes


def _depths(root: int, children: Mapping[int, Sequence[int]]) -> dict[int, int]:
    depths, queue = {root: 0}, [root]
    for parent in queue:
        depths |= dict.fromkeys(children.get(parent, ()), depths[parent] + 1)
        queue += children.get(parent, ())
    return depths


def _widest_by_depth(widths: Mapping[int, float], depths: Mapping[int, int]) -> defaultdict[int, float]:
    widest = defaultdict[int, float](float)
    for node, width in widths.items():
        widest[depths[node]] = max(widest[depths[node]], width)
    return widest


def _in_columns(
    root: int, children: Mapping[int, Sequence[int]], clearance: int, stride: float, room: Point, packing: Packing
) -> tuple[dict[int, int], dict[int, float]] | None:
    """Share the root's subtrees out among columns, as short as the room's width allows, or return None.

    Return each node's row, and how far each child of the root moves to the right. The root has a row to itself.
    """
    if len(children) > packing.most * room[0] * room[1] / (stride * packing.pitch):
        return None
    tallest = int(room[1] // packing.pitch) - 1
    at_most = partial(_columns_of, root, children, clearance, stride, room[0], packing)
    wrapped = at_most(tallest)
    return wrapped and (at_most(tallest - 4) or at_most(tallest - 2) or wrapped)


def _columns_of(
    root: int,
    children: Mapping[int, Sequence[int]],
    clearance: int,
    stride: float,
    width: float,
    packing: Packing,
    most_rows: int,
) -> tuple[dict[int, int], dict[int, float]] | None:
    groups: list[list[int]] = [[]]
    for child in children[root]:
        together = tidy_rows(root, {**children, root: [*groups[-1], child]}, clearance)
        if max(together.values()) >= most_rows and groups[-1]:
            groups.append([])
        groups[-1].append(child)
        if len(groups) > packing.most:
            return None
    rows, shifts, left = dict[int, int](), dict[int, float](), 0.0
    for group in groups:
        rows |= tidy_rows(root, {**children, root: group}, clearance)
        shifts |= dict.fromkeys(group, left)
        left += (_height(group, children) + clearance) * stride + packing.gap
    return (rows | {root: -1}, shifts) if left + NODE <= width and max(rows.values()) < most_rows else None


def _height(level: Sequence[int], children: Mapping[int, Sequence[int]]) -> int:
    height = 0
    while level:
        level, height = [child for node in level for child in children.get(node, ())], height + 1
    return height


def _branch(parent: Point, child: Point, lane: float) -> list[Point]:
    """Turn into a trunk that siblings share, turn out at the child's row, and run straight under the label."""
    x0, y0, x1, y1 = parent[0] + NODE / 2 + lane, parent[1], child[0] - NODE / 2, child[1]
    trunk, turn = x0 + BEND / 2, max(-BEND, min(BEND, (y1 - y0) / 2))
    enter, leave, bent = (trunk, y0 + turn), (trunk, y1 - turn), (x0 + BEND, y1)
    turn_in = [(trunk, y0), (trunk, y0), enter]
    turn_out = [(trunk, y1 - turn / 3), (bent[0] - BEND / 3, y1), bent]
    return [(x0 - lane, y0), *turn_in, enter, leave, leave, *turn_out, bent, (x1, y1), (x1, y1)]
