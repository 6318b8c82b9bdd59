"""The Search board: a run, step by step."""

from collections.abc import Sequence
from typing import NamedTuple

from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.board import Board
from flowviz._drawing.chart import Chart
from flowviz._drawing.legend import Key
from flowviz._drawing.map_picture import how_to_read
from flowviz._drawing.picture import Box, Dot, Line, Panel, Picture
from flowviz._drawing.sizes import is_small
from flowviz._drawing.step_legends import drawn_keys
from flowviz._network.graph import Graph
from flowviz._scenes.edges import EITHER_WAY
from flowviz._scenes.keys import (
    CLASS_KEYS,
    CURRENT_PATH,
    CUT_EDGE,
    FLOW_KEYS,
    PATH,
    ROOM_KEYS,
    SATURATED,
    SKIPPED_EDGES,
    THIS_MOVE,
    WALK,
    class_keys,
)
from flowviz._scenes.run import heights, layers
from flowviz._scenes.run.bars import round_chart
from flowviz._scenes.run.gauge import gauge_legend, search_gauge
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.map_view import map_legend, map_picture
from flowviz._scenes.run.narrators import SHOWN
from flowviz._scenes.run.network_view import network_picture
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.short_legend import shortened
from flowviz._scenes.run.timeline import Timeline
from flowviz._sentence import Sentence, together
from flowviz._trace.record import RunRecord
from flowviz._trace.replay import SIDE_NAMES

WIDTH, HEIGHT = 620, 380
_SIDE_BY_SIDE_WIDTH, _SIDE_BY_SIDE_HEIGHT = 830, 335
_MAP_WIDTHS, _WIDE_MAP = (335, 460), 0.75  # a map that is lower than this gets the second

_NUMBERS = {
    False: "Edges show flow/capacity.",
    True: "Edges show their residual capacity.",
    "beside": "Edges show flow/capacity on the left, and on the right the room that remains each way.",
}
_BESIDE_KEYS = [
    left._replace(text=f"left: {left.text}; right: {right.text}")
    for left, right in zip(FLOW_KEYS[1:], ROOM_KEYS, strict=True)
]
_EDGE_KEYS = {False: FLOW_KEYS, True: ROOM_KEYS, "beside": _BESIDE_KEYS}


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
    if own_picture := SHOWN[views[0].replay.run.abilities.name].picture:
        return Drawn(own_picture(views, width, height, residual), None)
    if look.view == "map":
        return Drawn(
            map_picture(views, look, width, height), search_gauge(views, look, width, compared or ())
        )
    if look.view == "layers":
        counts = look.counts or compared is not None
        return Drawn(layers.layers_picture(views, width, height, residual, compared or (), counts), None)
    return Drawn(
        network_picture(views, width, height, residual, compared is None, look.levels_only, explains), None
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
        rows[0].append(room)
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
    legend, about = run_legend([picture for row in rows for picture in row], run, look), about_run(run, look)
    if with_layers:
        beside = Look("layers")
        rows[0].append(layers.layers_picture(views, scale * _SIDE_BY_SIDE_WIDTH - size[0], size[1]))
        known = {key.colour for key in legend}
        more = legend_of(rows[0][1:], run.graph, beside, two_ended=run.two_ended)
        legend += [key for key in more if key.colour not in known]
        about = together("Left:", about, "Right:", about_view(run.graph, beside))
    board = Board(together(about, timeline.limit), rows, timeline.steps, legend, timeline.narrator.pseudocode)
    board.strides, board.shorten_legend = timeline.strides, shortened
    board.stride = "move" if is_small(run.graph) and "move" in board.strides else ""
    return board


def run_legend(pictures: Sequence[Panel], run: RunRecord, look: Look, step: int | None = None) -> list[Key]:
    """Explain the pictures of any algorithm's steps."""
    if not run.has_heights:
        if run.levelled and is_small(run.graph):
            return legend_of(pictures, run.graph, look, step, two_ended=False, followed="level graph")
        return legend_of(pictures, run.graph, look, step, two_ended=run.two_ended)
    keys = [heights.HOLDING, THIS_MOVE, heights.WITH_ROOM, *_EDGE_KEYS[look.residual], CUT_EDGE]
    return drawn_keys(keys, pictures if step is None else [picture.still(step) for picture in pictures])


def about_run(run: RunRecord, look: Look) -> Sentence:
    if not run.has_heights:
        return about_view(run.graph, look)
    numbered = heights.has_numbers(run.graph)
    return together(
        heights.ABOUT, _NUMBERS[look.residual] if numbered else "Only the edges with flow are drawn."
    )


def legend_of(
    pictures: Sequence[Panel],
    graph: Graph,
    look: Look,
    step: int | None = None,
    *,
    numbers: bool = True,
    two_ended: bool = True,
    followed: str = "followed by the search",
) -> list[Key]:
    """Explain what some pictures of one view show, at one step or at any."""
    if look.view == "map":
        renamed = {key.text: class_keys(two_ended)[name].text for name, key in CLASS_KEYS.items()}
        keys = [
            key._replace(text=renamed.get(key.text, key.text)) for key in map_legend(pictures, look, step)
        ]
        return [*keys, *gauge_legend(look)]
    lines, numbered = [PATH, SATURATED, CURRENT_PATH], numbers and is_small(graph)
    if look.view == "network":
        texts = [f"level graph, found {side}" for side in SIDE_NAMES] if two_ended else [followed]
        found = [
            Key(text, side, "glow" if numbered else "line")
            for text, side in zip(texts, SIDE_NAMES, strict=False)
        ]
        lines = [*found, *([*_EDGE_KEYS[look.residual], CURRENT_PATH, CUT_EDGE] if numbered else lines)]
    return shown_legend(pictures, [WALK, THIS_MOVE, *lines], step, two_ended)


def shown_legend(
    pictures: Sequence[Panel], lines: Sequence[Key], step: int | None = None, two_ended: bool = True
) -> list[Key]:
    """List the classes of nodes, and those of `lines`, that some pictures show at one step or at any."""
    pictures = pictures if step is None else [picture.still(step) for picture in pictures]
    dots = {dot.group for picture in pictures for _, dot in picture.timed(Dot)}
    boxes = {box.group.partition(" ")[0] for picture in pictures for _, box in picture.timed(Box)}
    colours = {line.colour for picture in pictures for _, line in picture.timed(Line)}
    classes = class_keys(two_ended).items()
    keys = [key for name, key in classes if name in dots or (name in boxes and name != "skipped")]
    return [
        *keys,
        *([SKIPPED_EDGES] if "skipped" in boxes else []),
        *(key for key in lines if key.colour in colours),
    ]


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
