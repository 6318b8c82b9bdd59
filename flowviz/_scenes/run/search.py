"""The Search board: a run, step by step."""

from collections.abc import Sequence
from typing import NamedTuple

from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.board import Board
from flowviz._drawing.legend import Key
from flowviz._drawing.map_picture import how_to_read
from flowviz._drawing.nodes import is_small
from flowviz._drawing.picture import Box, Dot, Line, Picture
from flowviz._network.graph import Graph
from flowviz._scenes.keys import CLASS_KEYS, CURRENT_PATH, CUT_EDGE, PATH, SATURATED, SKIPPED_EDGES
from flowviz._scenes.run import layers
from flowviz._scenes.run.bars import search_bars_picture
from flowviz._scenes.run.gauge import gauge_legend, search_gauge
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.map_view import map_legend, map_picture
from flowviz._scenes.run.network_view import network_picture
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.timeline import STRIDES, Timeline
from flowviz._trace.replay import SIDE_NAMES

WIDTH, HEIGHT = 620, 380
_SIDE_BY_SIDE_WIDTH, _SIDE_BY_SIDE_HEIGHT = 830, 335
_MAP_WIDTHS, _WIDE_MAP = (335, 460), 0.75  # a map that is lower than this gets the second


class Drawn(NamedTuple):
    """Some rounds in one view."""

    picture: Picture
    gauge: Picture | None  # goes under a map


def draw_rounds(
    views: Sequence[RoundView],
    look: Look,
    width: float,
    height: float,
    compared: Sequence[RoundView] | None = None,
) -> Drawn:
    """Draw rounds in a checked look. They share a scale with `compared` ones, and show no numbers then."""
    if look.view == "map":
        return Drawn(
            map_picture(views, look, width, height), search_gauge(views, look, width, compared or ())
        )
    if look.view == "layers":
        return Drawn(layers.layers_picture(views, width, height, look.residual, compared or ()), None)
    return Drawn(network_picture(views, width, height, look.residual, numbers=compared is None), None)


def search_board(timeline: Timeline, look: Look, with_layers: bool = False) -> Board:
    """Show a run's steps in one view, or `with_layers` on the map and as layers side by side."""
    graph, views = timeline.run.graph, timeline.views
    look = look.checked(graph)
    size: tuple[float, float] = WIDTH, HEIGHT
    if with_layers:
        wide = atlas_of(graph, look.layout).height < _WIDE_MAP
        size = _MAP_WIDTHS[wide], _SIDE_BY_SIDE_HEIGHT
    picture, under = draw_rounds(views, look, *size)
    rows = [[picture], [under or search_bars_picture(views, WIDTH)]]
    legend, about = legend_of([picture, *rows[1]], graph, look), about_view(graph, look)
    if with_layers:
        beside = Look("layers")
        rows[0].append(layers.layers_picture(views, _SIDE_BY_SIDE_WIDTH - size[0], size[1]))
        known = {key.colour for key in legend}
        legend += [key for key in legend_of(rows[0][1:], graph, beside) if key.colour not in known]
        about = f"Left: {about} Right: {about_view(graph, beside)}"
    return Board(
        about + timeline.limit, rows, timeline.steps, legend, timeline.narrator.pseudocode, strides=STRIDES
    )


def legend_of(
    pictures: Sequence[Picture], graph: Graph, look: Look, step: int | None = None, numbers: bool = True
) -> list[Key]:
    """Explain what some pictures of one view show, at one step or at any."""
    if look.view == "map":
        return [*map_legend(pictures, look, step), *gauge_legend(look)]
    lines = [PATH, SATURATED, CURRENT_PATH]
    if look.view == "network":
        found = [
            Key(f"found {side}", side, "glow" if numbers and is_small(graph) else "line")
            for side in SIDE_NAMES
        ]
        flows = [Key("edge with flow", "ink", "arrow"), SATURATED]
        if look.residual:
            flows = [Key("room left", "edge", "arrow"), Key("flow that can be undone", "ink", "arrow")]
        lines = [*found, *([*flows, CURRENT_PATH, CUT_EDGE] if numbers and is_small(graph) else lines)]
    return shown_legend(pictures, lines, step)


def shown_legend(pictures: Sequence[Picture], lines: Sequence[Key], step: int | None = None) -> list[Key]:
    """List the classes of nodes, and those of `lines`, that some pictures show at one step or at any."""
    pictures = pictures if step is None else [picture.still(step) for picture in pictures]
    dots = {dot.group for picture in pictures for _, dot in picture.timed(Dot)}
    boxes = {box.group.partition(" ")[0] for picture in pictures for _, box in picture.timed(Box)}
    colours = {line.colour for picture in pictures for _, line in picture.timed(Line)}
    keys = [key for name, key in CLASS_KEYS.items() if name in dots or (name in boxes and name != "skipped")]
    return [*keys, *[SKIPPED_EDGES] * ("skipped" in boxes), *(key for key in lines if key.colour in colours)]


def about_view(graph: Graph, look: Look) -> str:
    """Say how to read a view."""
    if look.view == "map":
        return how_to_read(atlas_of(graph, look.layout))
    what = layers.ABOUT if look.view == "layers" else "The search on the network."
    if is_small(graph):
        return f"{what} Edges show {'their residual capacity' if look.residual else 'flow/capacity'}."
    detail = layers.ABOUT_SIZES if look.view == "layers" else "Coloured lines show how each node was found."
    return f"{what} {detail}"
