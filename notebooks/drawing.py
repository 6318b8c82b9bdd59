"""Textbook pictures of a small network with any flow or cut, also one that no solver would choose."""

import io
from collections.abc import Collection, Hashable, Mapping
from typing import Any

import networkx as nx
from IPython.display import Image
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch

import flowviz as fv

Edge = tuple[Hashable, Hashable]
Stroke = tuple[str, str]  # an edge's text and colour

_GREY, _INK, _PINK = "#8C8C8C", "#1C1C1C", "#B0447F"
_PURPLE, _SAND, _CRIMSON = "#9F7FD1", "#F0D48A", "#B0102A"  # as in flowviz's own pictures of a cut


def draw(net: fv.Network, flow: Mapping[Edge, float] | None = None, *, side: Collection = ()) -> Image:
    """Draw the capacities, with a `flow` along the edges or the cut around a source `side`."""
    strokes = {}
    for u, v, capacity in net.to_frame().itertuples(index=False):
        if flow is not None:
            amount = flow.get((u, v), 0)
            strokes[u, v] = f"{amount}/{capacity}", _PINK if amount == capacity else _INK if amount else _GREY
        else:
            crosses = (u in side) != (v in side) and (u in side or not net.directed)
            strokes[u, v] = f"{capacity}", _CRIMSON if crosses else _GREY
    legend = "Numbers are capacities."
    if flow is not None:
        legend = "Numbers are flow/capacity. Grey edges are empty, and pink ones are saturated."
    elif side:
        legend += " Purple is the source side, sand the sink side, and crimson the cut."
    return _picture(net, strokes, legend, side)


def draw_residual(net: fv.Network, room: Mapping[Edge, float]) -> Image:
    """Draw the steps that have `room` left, in a directed network."""
    graph = net.to_networkx()
    strokes = {step: (f"{left}", _INK if graph.has_edge(*step) else _PINK) for step, left in room.items()}
    return _picture(net, strokes, "Black is unused capacity. Pink is flow that can be taken back.", ())


def _picture(net: fv.Network, strokes: Mapping[Edge, Stroke], legend: str, side: Collection) -> Image:
    graph = net.to_networkx()
    places = nx.get_node_attributes(graph, "pos") or nx.circular_layout(graph)
    points = {node: complex(*place) for node, place in places.items()}
    figure = Figure((6.4, 3.2))
    ax = figure.add_axes((0, 0.08, 1, 0.92), aspect="equal", adjustable="datalim")
    ax.set_axis_off()
    ax.margins(0.09)
    for (u, v), (text, colour) in strokes.items():
        bend = 0.22 * ((v, u) in strokes)
        look: dict[str, Any] = {
            "color": colour,
            "linewidth": 1.2 if colour == _GREY else 2,
            "connectionstyle": f"arc3,rad={bend}",
        }
        ends: dict[str, Any] = {
            "arrowstyle": "-|>" if net.directed else "-",
            "mutation_scale": 14,
            "shrinkA": 12,
            "shrinkB": 12,
        }
        ax.add_patch(FancyArrowPatch(places[u], places[v], **look, **ends))
        middle = points[u] + (points[v] - points[u]) * complex(0.5, -bend / 2)
        patch = {"facecolor": "white", "linewidth": 0, "pad": 1.5}
        ax.text(middle.real, middle.imag, text, ha="center", va="center", bbox=patch)
    for node, (x, y) in places.items():
        fill = (_PURPLE if node in side else _SAND) if side else "#E4E4E4"
        ax.scatter(x, y, 560, fill, zorder=3)
        ax.text(x, y, str(node), ha="center", va="center", weight="bold", parse_math=False)
    figure.text(0.5, 0.03, legend, ha="center", color="#5F5F5F", size=9)
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=130)
    return Image(image.getvalue(), width=640)
