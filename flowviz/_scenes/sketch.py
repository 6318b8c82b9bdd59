"""The sheet on which a network is drawn, with its maximum flow and minimum cut as it is now."""

import numpy as np

from flowviz._drawing.board import Board, Step
from flowviz._drawing.legend import Key
from flowviz._drawing.nodes import Spot, glow
from flowviz._drawing.picture import Picture, Text
from flowviz._drawing.sizes import is_small
from flowviz._drawing.whole import add_coloured_nodes
from flowviz._network.graph import Graph
from flowviz._network.sketch import Sketch
from flowviz._scenes.cut.numbered import side_looks
from flowviz._scenes.edges import ARROW, add_edges, amount_text, arc_lines, straight_lines
from flowviz._scenes.keys import CUT_EDGE, FLOW_KEYS, SIDE_KEYS, UNATTACHED, terminal_roles
from flowviz._sentence import sentence
from flowviz._text import number
from flowviz._trace.flow_record import FlowRecord
from flowviz._trace.tally import Tally

WIDTH, HEIGHT = 700, 410

_NODE = Key("node", "untouched", "circle")
HOW_TO_DRAW = (
    "\n\nClick the sheet to add a node.\nDrag from node to node for an edge.\n"
    "Drag a node to a free place to move it.\n"
    "Click a node or an edge, then type or press Delete."
)


def sketch_board(
    sketch: Sketch, graph: Graph, flow: FlowRecord | None, told: Step, scale: float = 1
) -> Board:
    """Draw a sketch, whose network is `graph`. Without a flow, edges show their capacities."""
    picture, small = Picture(scale * WIDTH, scale * HEIGHT, "network"), is_small(graph)
    numbers = {key: graph.labels.node(node.label) for key, node in sketch.nodes.items()}
    spots = {
        numbers[key]: Spot(scale * x, scale * y, 13 if small else 7)
        for key, (_, x, y) in sketch.nodes.items()
    }
    lines = arc_lines(graph, spots) if small else straight_lines(graph, spots)
    along = np.argsort(graph.arcs.edge)[0::2].tolist()
    looks, roles, legend = [_NODE] * graph.n_nodes, {}, [_NODE]
    if flow is not None:
        cut, roles, legend = flow.cut(), terminal_roles(flow.terminals), [*SIDE_KEYS, CUT_EDGE]
        looks = side_looks(cut)
        legend += [UNATTACHED] if cut.n_unattached else []
        for arc in cut.arcs.tolist():
            picture.add(glow(lines[arc], CUT_EDGE.colour, 0.42))
    lettering = add_coloured_nodes(picture, graph, spots, looks, roles, list(lines.values()))
    places, reading = {}, "Edges show their capacity." if small else "Click an edge to see its capacity."
    if flow is not None and small:
        places, reading = add_edges(picture, lettering, lines, [flow.tally]), "Edges show flow/capacity."
        legend += FLOW_KEYS
    arrow = ARROW if small else ARROW / 2
    for arc in () if flow is not None and small else along:
        picture.add(lines[arc]._replace(colour="muted", arrow=arrow if graph.directed else 0), z=1)
        if small and (
            place := lettering.along_line(lines[arc], amount_text(graph, Tally(graph).capacity(arc)), 12)
        ):
            picture.add(place)
            places[arc] = place
    tool = {
        "kind": "sketch",
        "nodes": [
            {"id": key, "name": str(node.label), **spots[numbers[key]]._asdict()}
            for key, node in sketch.nodes.items()
        ],
        "edges": [
            {
                "id": key,
                "capacity": str(edge.capacity),
                "line": lines[arc],
                "label": places.get(arc) or Text(*lines[arc].point(0.5), ""),
            }
            for (key, edge), arc in zip(sketch.edges.items(), along, strict=True)
        ],
    }
    return Board(reading, [[picture]], [told], legend, tool=tool)


@sentence
def maximum_is(value: float) -> str:
    return f"The maximum flow is {number(value)}"


@sentence
def after_changes(before: float | None, now: float) -> str:
    """The original network has no flow `before` if it lacks a terminal."""
    told = "In Python, the changed network is explorer.network."
    if before is None:
        return told
    result = f"still {number(now)}" if before == now else f"{number(now)}, not {number(before)}"
    return f"With your changes, the flow is {result}. {told}"
