"""A textbook picture of a small network's capacities, with any cut, also one that no solver would choose."""

import io
from collections.abc import Collection
from typing import Any

import networkx as nx
from IPython.display import Image
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch

import flowviz as fv

_GREY = "#8C8C8C"
_PURPLE, _SAND, _CRIMSON = "#9F7FD1", "#F0D48A", "#B0102A"  # as in flowviz's own pictures of a cut


def draw(net: fv.Network, *, side: Collection = ()) -> Image:
    """Draw the capacities, and the cut around a source `side`."""
    graph = net.to_networkx()
    places = nx.get_node_attributes(graph, "pos") or nx.circular_layout(graph)
    figure = Figure((6.4, 3.2))
    ax = figure.add_axes((0, 0.08, 1, 0.92), aspect="equal", adjustable="datalim")
    ax.set_axis_off()
    ax.margins(0.09)
    for u, v, capacity in net.to_frame().itertuples(index=False):
        crosses = (u in side) != (v in side) and (u in side or not net.directed)
        look: dict[str, Any] = {
            "color": _CRIMSON if crosses else _GREY,
            "linewidth": 2 if crosses else 1.2,
            "arrowstyle": "-|>" if net.directed else "-",
        }
        ax.add_patch(FancyArrowPatch(places[u], places[v], mutation_scale=14, shrinkA=12, shrinkB=12, **look))
        middle = (complex(*places[u]) + complex(*places[v])) / 2
        patch = {"facecolor": "white", "linewidth": 0, "pad": 1.5}
        ax.text(middle.real, middle.imag, f"{capacity}", ha="center", va="center", bbox=patch)
    for node, (x, y) in places.items():
        fill = (_PURPLE if node in side else _SAND) if side else "#E4E4E4"
        ax.scatter(x, y, 560, fill, zorder=3)
        ax.text(x, y, str(node), ha="center", va="center", weight="bold", parse_math=False)
    legend = "Numbers are capacities."
    if side:
        legend += " Purple is the source side, sand the sink side, and crimson the cut."
    figure.text(0.5, 0.03, legend, ha="center", color="#5F5F5F", size=9)
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=130)
    return Image(image.getvalue(), width=640)
