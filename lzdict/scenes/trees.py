"""Draw a tree from left to right, so that a path reads like the word that it spells. Graphviz places the nodes."""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import graphviz
import pygraphviz

from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.model import Point, text_width

NODE = 28
ROW_GAPS = (10, 26)
ROOMY_HEIGHT = 380
BEND = 20
LABEL_SIZE = 15
POINTS_PER_INCH = 72

_GRAPHVIZ = threading.Lock()  # The library keeps global state, and each visitor has a thread.


@dataclass(frozen=True)
class TreeShapes:
    """The shapes of each node, and of the edge above it."""

    nodes: dict[int, int]
    edges: dict[int, int]

    def of(self, node: int) -> list[int]:
        """Return the edge above a node, if it has one, and the node."""
        return [self.edges[node], self.nodes[node]] if node in self.edges else [self.nodes[node]]

    def along(self, nodes: Sequence[int]) -> list[int]:
        """Return the edges of a path, and its last node."""
        return [*(self.edges[node] for node in nodes), *(self.nodes[node] for node in nodes[-1:])]


@lru_cache(maxsize=64)
def _rows(root: int, edges: tuple[tuple[int, int], ...]) -> dict[int, float]:
    """Return the y of each node. Only numbers go into the DOT source, never a user's text."""
    leaves = len(edges) + 1 - len({parent for parent, _ in edges})
    gap = min(max(ROOMY_HEIGHT / leaves - NODE, ROW_GAPS[0]), ROW_GAPS[1])  # A small tree can afford more air.
    side = str(NODE / POINTS_PER_INCH)
    dot = graphviz.Digraph(
        graph_attr={"ordering": "out", "splines": "none", "nodesep": str(gap / POINTS_PER_INCH)},
        node_attr={"label": "", "shape": "box", "fixedsize": "true", "width": side, "height": side},
    )
    dot.node(str(root))
    dot.edges((str(parent), str(child)) for parent, child in edges)
    with _GRAPHVIZ:
        graph = pygraphviz.AGraph(string=dot.source)
        graph.layout("dot")
        rows = {int(node): float(node.attr["pos"].split(",")[0]) for node in graph.nodes()}
        graph.close()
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
) -> TreeShapes:
    """Place the tree under ``root``, children from top to bottom.

    The root is visible whatever the ``look``. ``run`` is an edge's straight length beyond what the labels need.
    ``labelled_leaves`` keeps the place to the right of each leaf free.
    """
    depth, edges, queue = {root: 0}, [], [root]
    for parent in queue:
        for child in children.get(parent, ()):
            depth[child] = depth[parent] + 1
            edges.append((parent, child))
            queue.append(child)
    leaves = [node for node in queue if labelled_leaves and not children.get(node)]
    spacers = [(leaf, spacer) for spacer, leaf in enumerate(leaves, max(queue) + 1)]
    rows = _rows(root, (*edges, *spacers))
    straight = max((text_width(label, LABEL_SIZE) for label in edge_labels.values()), default=0) + run
    at = {node: (depth[node] * (NODE + BEND + straight), rows[node]) for node in queue}

    shapes = TreeShapes({}, {})
    for node in queue:
        label = (node_labels or {}).get(node, "")
        shapes.nodes[node] = builder.disc(panel, *at[node], label, NODE, look="plain" if node == root else look)
    for parent, child in edges:
        x, y = at[child]
        shapes.edges[child] = builder.line(
            panel,
            _branch(at[parent], at[child]),
            curved=True,
            text=edge_labels.get(child, ""),
            x=x - NODE / 2 - straight / 2 - 1,
            y=y - 12,
            size=LABEL_SIZE,
            look=look,
            ends=(shapes.nodes[parent], shapes.nodes[child]),
        )
    return shapes


def _branch(parent: Point, child: Point) -> list[Point]:
    """Turn into a trunk that siblings share, turn out at the child's row, and run straight under the label."""
    x0, y0, x1, y1 = parent[0] + NODE / 2, parent[1], child[0] - NODE / 2, child[1]
    trunk, turn = x0 + BEND / 2, max(-BEND, min(BEND, (y1 - y0) / 2))
    enter, leave, bent = (trunk, y0 + turn), (trunk, y1 - turn), (x0 + BEND, y1)
    turn_in = [(x0 + BEND / 3, y0), (trunk, y0 + turn / 3), enter]
    turn_out = [(trunk, y1 - turn / 3), (bent[0] - BEND / 3, y1), bent]
    return [(x0, y0), *turn_in, enter, leave, leave, *turn_out, bent, (x1, y1), (x1, y1)]
