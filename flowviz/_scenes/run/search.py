"""The Search board: a run, step by step."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.board import Board
from flowviz._drawing.chart import Chart
from flowviz._drawing.map_picture import how_to_read
from flowviz._drawing.picture import Panel, Picture
from flowviz._drawing.sizes import is_small
from flowviz._network.graph import Graph
from flowviz._scenes.edges import EITHER_WAY
from flowviz._scenes.keys import RETURNABLE, SATURATED, UNUSED, WITH_FLOW
from flowviz._scenes.run import heights, layers
from flowviz._scenes.run.bars import round_chart
from flowviz._scenes.run.gauge import search_gauge
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.map_view import map_picture
from flowviz._scenes.run.narrators import PRESENTATIONS
from flowviz._scenes.run.network_view import network_picture
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.timeline import Timeline
from flowviz._sentence import Sentence, together
from flowviz._trace.record import RunRecord

WIDTH, HEIGHT = 620, 380
_SIDE_BY_SIDE_WIDTH, _SIDE_BY_SIDE_HEIGHT = 830, 335
_MAP_WIDTHS, _WIDE_MAP = (335, 460), 0.75  # a map that is lower than this gets the second

_NUMBERS = {
    False: "Edges show flow/capacity.",
    True: "Edges show their residual capacity.",
    "beside": "Edges show flow/capacity on the left, and on the right the room that remains each way.",
}
_BESIDE_KEYS = {
    key: left._replace(text=f"left: {left.text}; right: {right.text}", brief=f"{left.brief} | {right.brief}")
    for left, right in ((WITH_FLOW, UNUSED), (SATURATED, RETURNABLE))
    for key in (left, right)
}


class Drawn(NamedTuple):
    """Some rounds in one view."""

    picture: Picture
    gauge: Chart | None  # goes under a map


def draw_rounds(
    views: Sequence[RoundView],
    look: Look,
    width: float,
    height: float,
    compared: Sequence[RoundView] | None = None,
    explains: bool = False,
) -> Drawn:
    """Draw rounds in a checked look. They share a scale with `compared` ones, and show no numbers then."""
    residual = look.residual is True
    if any(each.two_ended for each in compared or ()):
        views = [replace(each, is_beside_two_ends=True) for each in views]
    if own_picture := PRESENTATIONS[views[0].replay.run.abilities.name].picture:
        return Drawn(own_picture(views, width, height, residual), None)
    if look.view == "map":
        return Drawn(
            map_picture(views, look, width, height), search_gauge(views, look, width, compared or ())
        )
    if look.view == "layers":
        counts = look.counts or compared is not None
        return Drawn(layers.layers_picture(views, width, height, residual, compared or (), counts), None)
    return Drawn(
        network_picture(
            views,
            width,
            height,
            residual,
            numbers=compared is None,
            levels_only=look.levels_only,
            explains=explains,
        ),
        None,
    )


def step_pictures(views: Sequence[RoundView], look: Look, width: float, height: float) -> list[list[Panel]]:
    """Return the rows that show a run step by step: its view, and under that a gauge or the bars."""
    picture, gauge = draw_rounds(views, look, width, height, explains=True)
    rows: list[list[Panel]] = [[picture]]
    if gauge or look.counts:
        rows.append([gauge or round_chart(views, width)])
    if look.residual == "beside":
        room = draw_rounds(views, look._replace(residual=True), width, height, explains=True).picture
        picture.title, room.title, room.name = "Flow / capacity", "Residual network", "residual"
        rows[0] = [each.rekeyed(_BESIDE_KEYS) for each in (picture, room)]
    return rows


def search_board(timeline: Timeline, look: Look, with_layers: bool = False, scale: float = 1) -> Board:
    """Show a run's steps in one view, or `with_layers` on the map and as layers side by side."""
    run, views, look = timeline.run, timeline.views, look.checked_for(timeline.run)
    size: tuple[float, float] = WIDTH, HEIGHT
    if with_layers:
        wide = atlas_of(run.graph, look.layout).height < _WIDE_MAP
        size = _MAP_WIDTHS[wide], _SIDE_BY_SIDE_HEIGHT
    elif look.residual == "beside":
        size = _SIDE_BY_SIDE_WIDTH / 2, _SIDE_BY_SIDE_HEIGHT
    size = scale * size[0], scale * size[1]
    rows = step_pictures(views, look, *size)
    about = about_run(run, look)
    if with_layers:
        beside = Look("layers")
        rows[0].append(layers.layers_picture(views, scale * _SIDE_BY_SIDE_WIDTH - size[0], size[1]))
        about = together("Left:", about, "Right:", about_view(run.graph, beside))
    board = Board(together(about, timeline.limit), rows, timeline.steps, timeline.narrator.pseudocode)
    board.strides = timeline.strides
    board.stride = "move" if is_small(run.graph) and "move" in board.strides else ""
    return board


def about_run(run: RunRecord, look: Look) -> Sentence:
    if not run.has_heights:
        return about_view(run.graph, look)
    numbered = heights.has_numbers(run.graph)
    return together(
        heights.ABOUT, _NUMBERS[look.residual] if numbered else "Only the edges with flow are drawn."
    )


def about_view(graph: Graph, look: Look) -> Sentence:
    """Say how to read a view."""
    if look.view == "map":
        return together(how_to_read(atlas_of(graph, look.layout)), "Only a round's first paths stay drawn.")
    what = layers.ABOUT if look.view == "layers" else ""
    if is_small(graph):
        return together(what, _NUMBERS[look.residual], "" if graph.directed else EITHER_WAY)
    return together(
        what, layers.ABOUT_SIZES if look.view == "layers" else "Coloured lines show how each node was found."
    )
