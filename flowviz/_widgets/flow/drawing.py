"""A drawn or edited network, written out: in a state, and as Python."""

import math
from dataclasses import replace
from numbers import Real
from typing import Any

from flowviz._checks import flag
from flowviz._drawing.sizes import fits_whole
from flowviz._errors import InputError
from flowviz._network.sketch import MOST_EDGES, MOST_NODES, Edge, Node, Sketch
from flowviz._text import shorten
from flowviz._widgets.common.literals import as_list, check_keys, plain
from flowviz._widgets.flow.state import FlowState
from flowviz._widgets.flow.what_if import sketch_of

_INFINITY = 'float("inf")'


def drawing_literal(sketch: Sketch) -> dict[str, Any]:
    return {
        "nodes": [tuple(node) for node in sketch.nodes.values()],
        "edges": sketch.rows(),
        "directed": sketch.directed,
    }


def with_drawing(state: FlowState, given: Any) -> FlowState:
    """Make a drawing the one change of a state's network."""
    if not fits_whole(state.net):
        raise InputError(
            "This state has a drawing, and the network is too large to draw on. Leave out the network."
        )
    first, given = sketch_of(state), check_keys("drawing", given, ("nodes", "edges", "directed"))
    known = {plain(node.label): key for key, node in first.nodes.items()}
    nodes, keys = {}, {}
    for place, row in enumerate(as_list("The drawing's nodes", given.get("nodes", []))):
        label, x, y = as_list("A node of the drawing", row, 3)
        if isinstance(label := _hashable(label), dict) or label in keys or not all(map(_is_finite, (x, y))):
            raise InputError(
                f"A node of the drawing is (label, x, y), with a label of its own, not {shorten(repr(row))}."
            )
        keys[label] = key = known.get(label, first.next_id + place)
        nodes[key] = Node(first.nodes[key].label if key in first.nodes else label, x, y)
    edges, next_id = {}, first.next_id + len(nodes)
    for key, row in enumerate(as_list("The drawing's edges", given.get("edges", [])), next_id):
        tail, head, capacity = map(_hashable, as_list("An edge of the drawing", row, 3))
        if tail == head or not all(not isinstance(end, dict) and end in keys for end in (tail, head)):
            raise InputError(f"The edge {shorten(repr(row))} must join two of the drawing's nodes.")
        edges[key] = Edge(keys[tail], keys[head], math.inf if capacity == "inf" else capacity)
    if len(nodes) > MOST_NODES or len(edges) > MOST_EDGES:
        raise InputError(
            f"A drawing is limited to {MOST_NODES} nodes and {MOST_EDGES:,} edges. Pass a network."
        )
    directed = flag("directed", given.get("directed", first.directed))
    sketch = replace(first, nodes=nodes, edges=edges, directed=directed, next_id=next_id + len(edges))
    return replace(state, net=sketch.network, sketches=(first, sketch), n_changes=1)


def python_of(state: FlowState) -> str:
    """Write the code that builds the network, and opens it between the same terminals."""
    sketch = sketch_of(state)
    edges = "".join(
        f"        ({plain(tail)!r}, {plain(head)!r}, {_INFINITY if capacity == math.inf else capacity}),\n"
        for tail, head, capacity in sketch.rows()
    )
    places = {plain(label): place for label, place in sketch.positions().items()}
    positions = "".join(f"        {label!r}: {place},\n" for label, place in places.items())
    return (
        f"net = fv.Network.from_edges(\n    [\n{edges}    ],\n    directed={sketch.directed},\n"
        f"    nodes={list(places)!r},\n    positions={{\n{positions}    }},\n)\n"
        f"fv.explore(net, {plain(state.source)!r}, {plain(state.sink)!r})"
    )


def _is_finite(number: Any) -> bool:
    return isinstance(number, Real) and math.isfinite(number)


def _hashable(label: Any) -> Any:
    return tuple(map(_hashable, label)) if isinstance(label, list) else label
