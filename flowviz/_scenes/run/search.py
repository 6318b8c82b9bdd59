"""The Search board: a run, step by step."""

from collections.abc import Sequence
from typing import Any

from flowviz._drawing.board import Board, Key
from flowviz._drawing.nodes import fits_whole, is_small
from flowviz._drawing.picture import Box, Dot, Line, Picture
from flowviz._network.graph import Graph
from flowviz._network.network import Network
from flowviz._scenes.keys import CLASS_KEYS, CURRENT_PATH, CUT_EDGE, PATH, SATURATED, SKIPPED_EDGES
from flowviz._scenes.run.bars import search_bars_picture
from flowviz._scenes.run.layers import layers_picture
from flowviz._scenes.run.network_view import network_picture
from flowviz._scenes.run.timeline import STRIDES, Timeline
from flowviz._trace.replay import SIDE_NAMES

VIEWS = {"layers": layers_picture, "network": network_picture}
WIDTH, HEIGHT = 620, 380


def search_board(timeline: Timeline, view: str = "layers", residual: bool = False) -> Board:
    """Show a run's steps as "layers" or on the "network"."""
    picture = VIEWS[view](timeline.views, WIDTH, HEIGHT, residual)
    bars = search_bars_picture(timeline.views, WIDTH)
    return Board(
        about=_about(timeline, view, residual) + timeline.limit,
        rows=[[picture], [bars]],
        steps=timeline.steps,
        legend=shown_legend([picture, bars], path_legend(timeline.run.graph, view, residual)),
        pseudocode=timeline.narrator.pseudocode,
        strides=STRIDES,
    )


def usual_view(graph: Graph | Network) -> str:
    return "network" if is_small(graph) else "layers"


def path_legend(graph: Graph, view: str, residual: bool = False) -> list[Key]:
    """Explain the lines of a view."""
    if view == "layers" or not is_small(graph):
        return [PATH, SATURATED, CURRENT_PATH]
    scanned = [Key(f"layered edge, found {side}", side, "glow") for side in SIDE_NAMES]
    if residual:
        return [
            *scanned,
            Key("room left", "edge", "arrow"),
            Key("flow that can be undone", "ink", "arrow"),
            CURRENT_PATH,
            CUT_EDGE,
        ]
    return [*scanned, Key("edge with flow", "ink", "arrow"), SATURATED, CURRENT_PATH, CUT_EDGE]


def shown_legend(pictures: Sequence[Picture], lines: Sequence[Key], step: int | None = None) -> list[Key]:
    """List the classes of nodes, and those of `lines`, that some pictures show at one step or at any."""

    def marks(kind: Any) -> list[Any]:
        timed = (row for picture in pictures for row in picture.timed(kind))
        return [mark for (first, last), mark in timed if step is None or first <= step <= last]

    dots, boxes = {dot.group or dot.colour for dot in marks(Dot)}, {box.group for box in marks(Box)}
    keys = [key for name, key in CLASS_KEYS.items() if name in dots or (name in boxes and name != "skipped")]
    colours = {line.colour for line in marks(Line)}
    return [*keys, *[SKIPPED_EDGES] * ("skipped" in boxes), *(key for key in lines if key.colour in colours)]


def _about(timeline: Timeline, view: str, residual: bool) -> str:
    graph = timeline.run.graph
    if view == "layers":
        what = "Each column is one layer of the search, from the source on the left to the sink on the right."
        detail = "Blocks fold the nodes that do not fit, and larger dots have more edges."
    else:
        what = (
            "The search on the network."
            if fits_whole(graph)
            else "The part of the network that the round saw."
        )
        if graph.positions is None and not fits_whole(graph):
            what += " Where rings are drawn, each is one layer further from its terminal."
        detail = "Coloured lines show how each node was found. Ctrl + scroll zooms; a double click resets."
    if is_small(graph):
        detail = "Edges show their residual capacity." if residual else "Edges show flow/capacity."
    return f"{what} {detail} Counts take each edge once from either end."
