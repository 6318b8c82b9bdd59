"""The sheet on which a network is drawn, with its maximum flow and minimum cut as it is now."""

from functools import partial

from flowviz._drawing.board import Board, Step
from flowviz._drawing.nodes import Spot
from flowviz._drawing.picture import Picture, Text
from flowviz._drawing.sizes import is_small
from flowviz._drawing.whole import add_coloured_nodes
from flowviz._network.graph import Graph
from flowviz._network.sketch import Sketch
from flowviz._scenes.cut.numbered import side_looks
from flowviz._scenes.edges import ARROW, NumberedEdges, arc_lines
from flowviz._scenes.keys import NODE, cut_band, terminal_roles
from flowviz._sentence import sentence
from flowviz._text import number
from flowviz._trace.flow_record import FlowRecord

WIDTH, HEIGHT = 700, 410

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
    lines, looks, roles, crossing = arc_lines(graph, spots), [NODE] * graph.n_nodes, {}, []
    if flow is not None:
        looks, roles, crossing = (
            side_looks(flow.cut()),
            terminal_roles(flow.terminals),
            flow.cut().arcs.tolist(),
        )
    for arc in crossing:
        picture.add(cut_band(lines[arc]))
    if flow is not None and small:
        edges, reading = NumberedEdges(picture, lines, [flow.tally]), "Edges show flow/capacity."
        first = partial(edges.add_numbers, arcs=crossing)
        edges.add_numbers(
            add_coloured_nodes(picture, graph, spots, looks, roles, [*lines.values()], after_terminals=first)
        )
        places = edges.places
    else:
        reading = "Edges show their capacity." if small else "Click an edge to see its capacity."
        for arc in graph.along:
            arrow = (ARROW if small else ARROW / 2) * graph.directed
            picture.add(lines[arc]._replace(colour="muted", arrow=arrow), z=1)
        lettering = add_coloured_nodes(
            picture, graph, spots, looks, roles, [*lines.values()] if small else []
        )
        places = {}
        for arc, capacity in zip(graph.along, graph.capacities.tolist(), strict=True):
            if small and (place := lettering.along_line(lines[arc], number(capacity), 12)):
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
            for (key, edge), arc in zip(sketch.edges.items(), graph.along, strict=True)
        ],
    }
    return Board(reading, [[picture]], [told], tool=tool)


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
