"""The Cut board: a minimum cut, and why it proves the flow maximum."""

from collections.abc import Hashable, Sequence

import numpy as np

from flowviz._drawing.board import Board, Step, TextTable
from flowviz._drawing.legend import Key
from flowviz._drawing.picture import ALWAYS, Dot, Map, Patch, Picture
from flowviz._network.arcs import tails_of
from flowviz._scenes.cut.matching import pair_table
from flowviz._scenes.cut.picture import CutLook, cut_scene, view_of
from flowviz._scenes.cut.words import amount_of_cuts
from flowviz._scenes.edges import edge_name, naming_column
from flowviz._sentence import Sentence, sentence, together
from flowviz._text import count, number, route, shorten
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, Cuts, FlowRecord

MAX_PATHS = 30
_MAX_TABLE_ROWS, _MOST_RINGED = 200, 60
_SIZES = {"close-up": (880, 400), "map": (800, 420), "network": (600, 420), "pairs": (600, 420)}


def cut_board(flow: FlowRecord, cut: CutRecord, look: CutLook, scale: float = 1) -> Board:
    """Show one minimum cut, and then a step for each of the flow's first paths."""
    paths, view = flow.paths(MAX_PATHS), view_of(flow, cut, look)
    width, height = _SIZES[view]
    scene = cut_scene(flow, cut, look._replace(view=view), (scale * width, scale * height), paths)
    paths = paths if len(scene.pictures) == 1 else []  # an image has no room for them
    steps = [Step(scene.claim, scene.reason, position="the cut")]
    steps += [_path_step(flow, path, index) for index, path in enumerate(paths, 1)]
    if not scene.stakes and cut in flow.cuts.listed[1:]:
        before = flow.cuts.listed[flow.cuts.listed.index(cut) - 1]
        _mark_changes(scene.pictures[-1], np.setxor1d(before.sides[0], cut.sides[0]))
    if scene.stakes:
        table = scene.stakes.table()
    else:
        table = pair_table(flow) if view == "pairs" else _edge_table(flow, cut)
    return Board(
        about=together(scene.about, _about(flow, paths)) if paths else scene.about,
        rows=[[*scene.pictures]],
        steps=steps,
        legend_title=scene.numbers and f"Numbers: {scene.numbers}",
        tables=[table] if table.rows else [],
    )


def cut_names(cuts: Cuts) -> list[str]:
    """Name each listed cut for a menu."""
    if len(cuts.listed) == 1:
        return ["The only minimum cut"]
    amount = amount_of_cuts(len(cuts.listed), cuts.complete)
    names = [f"Cut {rank} of {amount}" for rank in range(1, len(cuts.listed) + 1)]
    return names if cuts.complete else [*names[:-1], "The last cut"]


def _mark_changes(picture: Picture, nodes: np.ndarray) -> None:
    key = Key(f"changed sides since the cut before: {count(len(nodes), 'node')}", "probed", "ring", 40)
    spots = {dot[:2]: dot.radius for dot in picture.at(0, Dot) if dot.node in nodes}
    for _, on_map in picture.timed(Map):
        if len(nodes) > _MOST_RINGED:
            patch = Patch(nodes, key.colour, key.text, key=key._replace(shape=on_map.atlas.shape))
            on_map.patches.append((ALWAYS, patch))
        else:
            spots = dict.fromkeys(map(tuple, on_map.points(nodes).tolist()), 2) | spots
    for (x, y), radius in spots.items():
        picture.add(Dot(x, y, radius + 3.5, key.colour, "ring", "ink", key=key), z=5)


def _about(flow: FlowRecord, paths: list[FlowPath]) -> Sentence:
    return _paths_cross_once(
        len(paths), flow.graph.unit.amount(flow.units - sum(path.units for path in paths))
    )


def _path_step(flow: FlowRecord, path: FlowPath, index: int) -> Step:
    told = _flows_along(flow.graph.unit.amount(path.units), flow.value, flow.graph.labels.of(path.nodes))
    return Step(_path_title(index), told, position=f"path {index}")


def _edge_table(flow: FlowRecord, cut: CutRecord) -> TextTable:
    graph, capacities = flow.graph, cut.capacities
    order = np.argsort(-capacities, kind="stable")[:_MAX_TABLE_ROWS]
    listed = cut.arcs[order]
    columns = (
        graph.labels.of(tails_of(graph.arcs, listed)),
        graph.labels.of(graph.arcs.head[listed]),
        capacities[order].tolist(),
    )
    rows = [
        [shorten(tail, 80), shorten(head, 80), number(capacity)]
        for tail, head, capacity in zip(*columns, strict=True)
    ]
    title, header = _cut_edges(len(capacities), len(rows)), ["source side", "sink side", "capacity"]
    if graph.once(naming_column) is not None:  # a fourth column would not fit beside the picture
        header = ["edge", "capacity"]
        rows = [
            [edge_name(graph, arc, has_direction=True), row[-1]]
            for arc, row in zip(listed, rows, strict=True)
        ]
    return TextTable(
        title, header, rows, (), len(header) - 1, [{"edge": graph.edge_of(arc)} for arc in listed]
    )


@sentence
def _paths_cross_once(n_listed: int, rest: float) -> str:
    limit = f" The first {n_listed} are listed; the others carry {number(rest)}." if rest else ""
    return f"Step through the flow's paths: each crosses the cut once.{limit}"


@sentence
def _path_title(rank: int) -> str:
    return f"Path {rank}"


@sentence
def _flows_along(amount: float, value: float, path: Sequence[Hashable]) -> str:
    return f"{number(amount)} of {number(value)} flows along {route(path)}."


@sentence
def _cut_edges(n_edges: int, n_listed: int) -> str:
    return count(n_edges, "cut edge") + (f", the {n_listed} widest" if n_listed < n_edges else "")
