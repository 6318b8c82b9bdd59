"""The Cut board: a minimum cut, and why it proves the flow maximum."""

from collections import Counter

import numpy as np

from flowviz._drawing.board import Board, Step, Table
from flowviz._network.arcs import tails_of
from flowviz._scenes.cut.picture import cut_picture
from flowviz._scenes.keys import CURRENT_PATH
from flowviz._scenes.shading import atlas_for
from flowviz._text import count, number, route, shorten
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord

MAX_PATHS = 30
_MAX_TABLE_ROWS = 200
_WIDTH, _HEIGHT = 600, 420


def cut_board(flow: FlowRecord, nearest: str = "source", layout: str | None = None) -> Board:
    """Show the minimum cut nearest the "source" or the "sink"."""
    cut, paths = flow.cut(nearest), flow.paths(MAX_PATHS)
    steps = [Step(f"The cut nearest the {nearest}", _verdict(flow, cut, nearest))]
    steps += [_path_step(flow, path, index) for index, path in enumerate(paths, 1)]
    drawn = cut_picture(flow, cut, paths, atlas_for(flow.graph, layout), _WIDTH, _HEIGHT)
    return Board(
        about=f"{drawn.about} {_about(flow, paths)}",
        rows=[[drawn.picture]],
        steps=steps,
        legend=[*drawn.legend, CURRENT_PATH],
        tables=[_edge_table(flow, cut)] if len(cut.arcs) else [],
    )


def cut_sum(flow: FlowRecord, cut: CutRecord) -> str:
    """Write flow = cut as a sum of the cut's capacities."""
    capacities = sorted(cut.capacities.tolist(), reverse=True)
    terms = [number(capacity) for capacity in capacities]
    if len(terms) > 12:
        common = sorted(Counter(capacities).items(), key=lambda item: -item[0] * item[1])
        terms = [
            f"{number(times)} edges of {number(capacity)}" if times > 1 else number(capacity)
            for capacity, times in common
        ]
        if len(terms) > 5:
            terms[4:] = [f"… ({count(sum(times for _, times in common[4:]), 'more edge')})"]
    total = [" + ".join(terms)] if len(capacities) > 1 else []
    return " = ".join([f"flow {number(flow.value)}", *total, f"cut {number(cut.capacity)}"])


def _verdict(flow: FlowRecord, cut: CutRecord, nearest: str) -> str:
    if not flow.value:
        return f"{cut_sum(flow, cut)}\nNo edge with room leads from the source's side to the sink's."
    filled = [name for side, name in enumerate(("leave the source", "enter the sink")) if cut.fills(side)]
    kind = "Not trivial: the bottleneck is narrower than the edges at either terminal."
    if filled:
        kind = f"Trivial: the flow is all that can {' and '.join(filled)}."
    return f"{cut_sum(flow, cut)}\n{kind} {_other_cut(flow, cut, nearest)}"


def _other_cut(flow: FlowRecord, cut: CutRecord, nearest: str) -> str:
    name = "sink" if nearest == "source" else "source"
    other = flow.cut(name)
    if np.array_equal(cut.arcs, other.arcs):
        return f"The cut nearest the {name} has the same edges."
    size = min(map(len, other.sides))
    return f"The cut nearest the {name} is a minimum one too, with {count(size, 'node')} on its smaller side."


def _about(flow: FlowRecord, paths: list[FlowPath]) -> str:
    rest = flow.units - sum(path.units for path in paths)
    limit = f" The first {len(paths)} are listed; the others carry {number(flow.graph.unit.amount(rest))}."
    return (
        "Every edge from the source side to the sink side is full, so no flow can be larger. "
        "Step through the flow's paths: each crosses the cut once." + limit * bool(rest)
    )


def _path_step(flow: FlowRecord, path: FlowPath, index: int) -> Step:
    amount = number(flow.graph.unit.amount(path.units))
    return Step(
        f"Path {index}",
        f"{amount} of {number(flow.value)} flows along {route(flow.graph.labels.of(path.nodes))}.",
    )


def _edge_table(flow: FlowRecord, cut: CutRecord) -> Table:
    graph, capacities = flow.graph, cut.capacities
    order = np.argsort(-capacities, kind="stable")[:_MAX_TABLE_ROWS]
    listed = cut.arcs[order]
    columns = (
        graph.labels.of(tails_of(graph.arcs, listed)),
        graph.labels.of(graph.arcs.head[listed]),
        capacities[order].tolist(),
    )
    rows = [
        [shorten(tail), shorten(head), number(capacity)]
        for tail, head, capacity in zip(*columns, strict=True)
    ]
    title = count(len(capacities), "cut edge") + (
        f", the {len(rows)} widest" if len(rows) < len(capacities) else ""
    )
    return Table(title, ["source side", "sink side", "capacity"], rows, text_columns=2)
