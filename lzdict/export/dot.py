"""A step as Graphviz source. Tries are real nodes and edges, and everything has the place that it has in the player."""

from typing import Any

import graphviz

from lzdict.export.figure import TITLE_HEIGHT, TITLE_SIZE, origin, panel_boxes
from lzdict.export.frame import Frame, Mark, printable
from lzdict.scenes.model import Point, arrow_head, text_width
from lzdict.scenes.palette import colour
from lzdict.scenes.trees import POINTS_PER_INCH

_SHAPES = {"box": "box", "disc": "circle", "text": "plain"}
_HINT = "Draw with: dot -Tpdf FILE -o OUT.pdf. Without layout=nop2, Graphviz places the nodes itself."


def step_dot(frame: Frame) -> str:
    graph = graphviz.Digraph(
        comment=_HINT,
        graph_attr={"layout": "nop2", "rankdir": "LR", "bgcolor": colour("page", frame.theme), "pad": "0.15"},
        node_attr={"fontname": "monospace", "fixedsize": "shape"},
        edge_attr={"fontname": "monospace", "arrowsize": "0.7"},
    )
    for panel, box in enumerate(panel_boxes(frame.scene)):
        left, top = origin(frame.scene, panel, box)
        title, ink = printable(frame.scene.panels[panel].title), colour("soft", frame.theme)
        centre = _position((box.width / 2, TITLE_HEIGHT / 2), (box.x, box.y))
        graph.node(f"title{panel}", _text(title), shape="plain", pos=centre, fontsize=str(TITLE_SIZE), fontcolor=ink)
        marks = frame.marks(panel)
        nodes = {mark.index for mark in marks if not mark.shape.points}
        for mark in sorted(marks, key=lambda mark: mark.index not in nodes):
            if mark.index in nodes:
                _add_node(graph, mark, (left, top))
            else:
                _add_edge(graph, mark, (left, top), nodes)
    return str(graph.source)


def _add_node(graph: Any, mark: Mark, corner: Point) -> None:
    shape = mark.shape
    shift = text_width(shape.text, shape.size) * {"start": 0.5, "middle": 0, "end": -0.5}[shape.anchor]
    attributes = _pen(mark) | {"shape": _SHAPES[shape.kind], "pos": _position((shape.x + shift, shape.y), corner)}
    if shape.kind != "text":
        size = {"width": f"{shape.w / POINTS_PER_INCH:.3f}", "height": f"{shape.h / POINTS_PER_INCH:.3f}"}
        attributes |= size | {"style": f"filled,{attributes['style']}", "fillcolor": _faded(mark.paint.fill, mark)}
    graph.node(f"n{mark.index}", _text(mark.text), **attributes)


def _add_edge(graph: Any, mark: Mark, corner: Point, nodes: set[int]) -> None:
    shape = mark.shape
    if shape.ends and nodes.issuperset(shape.ends):
        ends = [f"n{node}" for node in shape.ends]
    else:
        ends = [f"n{mark.index}_tail", f"n{mark.index}_head"]
        for name, point in zip(ends, (shape.points[0], shape.points[-1]), strict=True):
            graph.node(name, "", shape="point", width="0", style="invis", pos=_position(point, corner))
    # Graphviz takes only Bézier curves, so each corner of a line is also the control point on both its sides.
    spline = shape.points if shape.kind == "curve" else [point for point in shape.points for _ in range(3)][1:-1]
    route = [_position(point, corner) for point in spline]
    if shape.arrow:
        _, (x0, y0), (x1, y1) = arrow_head(shape)
        route = [f"e,{route[-1]}", *route[:-1], _position(((x0 + x1) / 2, (y0 + y1) / 2), corner)]
    attributes = _pen(mark) | {"pos": " ".join(route), "dir": "forward" if shape.arrow else "none"}
    if shape.text:
        attributes |= {"label": _text(mark.text), "lp": _position((shape.x, shape.y), corner)}
    graph.edge(*ends, **attributes)


def _pen(mark: Mark) -> dict[str, str]:
    paint = mark.paint
    return {
        "color": _faded(paint.stroke, mark),
        "penwidth": f"{paint.width:g}",
        "style": "dashed" if paint.dashed else "solid",
        "fontcolor": _faded(paint.ink, mark),
        "fontsize": f"{mark.shape.size:g}",
    }


def _faded(rgb: str, mark: Mark) -> str:
    return rgb if mark.paint.opacity == 1 else f"{rgb}{round(255 * mark.paint.opacity):02x}"


def _position(point: Point, corner: Point) -> str:
    """Graphviz counts y upwards."""
    return f"{corner[0] + point[0]:.1f},{-corner[1] - point[1]:.1f}"


def _text(text: str) -> str:
    """Graphviz would read backslashes as escapes, ``&amp;`` as an entity and ``<b>`` as HTML."""
    return graphviz.escape(text.replace("&", "&amp;"))
