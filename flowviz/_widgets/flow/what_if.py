"""The What if tab: draw or change a small network, and see its flow and cut at once."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from flowviz._drawing.board import Board, Step
from flowviz._drawing.whole import whole_spots
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._network.sketch import Sketch
from flowviz._network.terminals import find_terminals
from flowviz._scenes.sketch import HEIGHT, HOW_TO_DRAW, WIDTH, after_changes, maximum_is, sketch_board
from flowviz._sentence import Words, together
from flowviz._solver.solve import max_flow
from flowviz._trace.flow_record import FlowRecord
from flowviz._widgets.common.state import View
from flowviz._widgets.flow.state import FlowState
from flowviz._widgets.flow.tabs import Request

_TRACK = "what_if"
_RIM, _GRID = 20, 10  # nodes stay this far inside the sheet, and snap to a grid so that rows line up


def what_if(request: Request) -> View:
    state, flow = request.state, request.run.timeline.run.flow
    told = Step(maximum_is(flow.value), _comparison(state, flow.value))
    return View(partial(_board, state, flow, told), _TRACK, flow.cut().result.to_frame)


def without_a_flow(state: FlowState, problem: InputError) -> View:
    first = "Click the sheet to place the source s, and then the sink t."
    told = Step("There is no flow yet", str(problem) if state.net.n_nodes > 1 else first)
    return View(partial(_board, state, None, told), _TRACK, pd.DataFrame)


def with_instructions(board: Board) -> Board:
    """They are for the screen, and not for print."""
    (told,) = board.steps
    return replace(board, steps=[told._replace(caption=together(told.caption, HOW_TO_DRAW))])


def sketch_of(state: FlowState) -> Sketch:
    """Until the first change, the layout follows the terminals."""
    if state.sketches:
        return state.sketches[state.n_changes]
    try:
        terminals = find_terminals(state.net, state.source, state.sink)
    except InputError:
        terminals = None
    spots = whole_spots(Graph(state.net), WIDTH, HEIGHT, terminals).values() if state.net.n_nodes else ()
    return Sketch.of(state.net, [(spot.x, spot.y) for spot in spots])


def edited(state: FlowState, gesture: Mapping[str, Any]) -> FlowState:
    """Apply a gesture. The terminals stay the same nodes, whatever their names."""
    before = sketch_of(state)
    sketches, n_changes = state.sketches or (before,), state.n_changes
    if "undo" in gesture or "redo" in gesture:
        n_changes = min(max(n_changes + (1 if "redo" in gesture else -1), 0), len(sketches) - 1)
    else:
        try:
            after = _changed(before, gesture, [*_labels(state.source), *_labels(state.sink)])
        except KeyError:  # the gesture was made on a picture of something that has since been removed
            return state
        if after is before:
            return state
        sketches, n_changes = (*sketches[: n_changes + 1], after), n_changes + 1
    now = sketches[n_changes]
    renamed = {node.label: now.nodes[key].label for key, node in before.nodes.items() if key in now.nodes}

    def as_now(terminal: Any) -> Any:
        if isinstance(terminal, list):
            return [*map(as_now, terminal)]
        node = state.net._labels.find(terminal)
        return terminal if node is None else renamed.get(state.net._labels.of([node])[0], terminal)

    net = now.network if n_changes else state.original  # building it checks the capacities
    return replace(
        state,
        net=net,
        sketches=sketches,
        n_changes=n_changes,
        source=as_now(state.source),
        sink=as_now(state.sink),
    )


def _board(state: FlowState, flow: FlowRecord | None, told: Step, scale: float) -> Board:
    return sketch_board(sketch_of(state), Graph(state.net), flow, told, scale)


def _comparison(state: FlowState, value: float) -> Words:
    if not state.n_changes or not state.original.n_nodes:
        return "The flow, the cut and the other tabs follow each change."
    keys = {str(node.label): key for key, node in sketch_of(state).nodes.items()}
    try:  # the terminals may have had other names
        first = state.sketches[0].nodes
        source, sink = (
            [first[keys[str(each)]].label for each in _labels(end)] for end in (state.source, state.sink)
        )
        before = max_flow(state.original, source, sink).value
    except (KeyError, InputError):
        before = None
    return after_changes(before, value)


def _labels(terminal: Any) -> list[Hashable]:
    return terminal if isinstance(terminal, list) else [] if terminal is None else [terminal]


def _changed(sketch: Sketch, gesture: Mapping[str, Any], terminals: list[Hashable]) -> Sketch:
    match gesture:
        case {"add": _, "x": x, "y": y}:
            return sketch.with_node(*_on_sheet(x, y), terminals)
        case {"move": node, "x": x, "y": y}:
            return sketch.moved(node, *_on_sheet(x, y))
        case {"rename": node, "name": name}:
            return sketch.renamed(node, name)
        case {"connect": [tail, head], "capacity": typed}:
            return sketch.joined(tail, head, _parsed(typed))
        case {"resize": edge, "capacity": typed}:
            return sketch.resized(edge, _parsed(typed))
        case {"remove": key} if key in sketch.nodes or key in sketch.edges:
            return sketch.without(key)
        case {"directed": directed} if directed != sketch.directed:
            return replace(sketch, directed=directed)
    return sketch


def _on_sheet(x: float, y: float) -> tuple[float, float]:
    x, y = (round(min(max(at, _RIM), size - _RIM) / _GRID) * _GRID for at, size in ((x, WIDTH), (y, HEIGHT)))
    return x, y


def _parsed(typed: str) -> float:
    text = typed.strip().replace("∞", "inf")
    try:
        return int(text) if re.fullmatch(r"[+-]?[0-9]+", text) else float(text)
    except ValueError:
        raise InputError("Type a capacity such as 3, 2.5 or inf.") from None
