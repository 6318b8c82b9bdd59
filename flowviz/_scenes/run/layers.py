"""The Layers picture: each round from source to sink. A block's height follows its volume."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from flowviz._drawing.lettering import Lettering, Rectangle, extent, text_width
from flowviz._drawing.nodes import add_names, link
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import Band, Box, Line, Picture, Text, When, overlap, runs
from flowviz._drawing.sizes import is_small
from flowviz._scenes.edges import add_omissions, arc_text, straight_line
from flowviz._scenes.keys import SKIPPED_EDGES, group_of
from flowviz._scenes.run.columns import (
    FOOTER,
    HEADER,
    LABEL_ROW,
    Arrangement,
    Column,
    Group,
    arrange,
    edge_height,
)
from flowviz._scenes.run.paths import add_paths, flow_width
from flowviz._scenes.run.round_view import RoundView, edge_tips
from flowviz._scenes.run.walk import add_walk
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import count
from flowviz._trace.replay import SIDE_NAMES

ABOUT = "Each column is one layer, from the source to the sink."
ABOUT_SIZES = "A block's height follows its edges, and a band's width its flow. Dots are single nodes."

_LABEL_SIZE = 10.5
_NAMED_PATHS = 20


class _Span(NamedTuple):
    """An upright edge of a group."""

    x: float
    top: float
    bottom: float


def layers_picture(
    views: Sequence[RoundView],
    width: float,
    height: float,
    residual: bool = False,
    compared: Sequence[RoundView] = (),
    counts: bool = True,
) -> Picture:
    """Draw the rounds, each during its own steps, at one scale with the `compared` ones.

    With `counts`, each column has its nodes and edges under it, and otherwise its depth.
    """
    picture = Picture(width, height, "layers")
    per_edge, whole_width = edge_height([*views, *compared], width, height), flow_width([*views, *compared])
    for view in views:
        arranged = arrange(view, width, height, per_edge)
        _add_round(picture, view, arranged, residual, whole_width)
        for column in arranged.columns:
            _add_footer(picture, view, column, arranged.spacing, counts)
    return picture


def _add_round(
    picture: Picture, view: RoundView, arranged: Arrangement, residual: bool, whole_width: float
) -> None:
    dots = {
        node: [(dot, when) for dot, when in phases if dot.group != "untouched" or node in view.roles]
        for node, phases in view.dots(arranged.spots).items()
    }
    for phases in dots.values():
        for dot, when in phases:
            picture.add(dot, when)
    small = is_small(view.graph)
    spots, taken = dict(arranged.spots), [(0.0, picture.height - FOOTER, picture.width, picture.height)]
    for column in arranged.columns:
        for group in column.groups:
            if group.block is not None:
                taken += _add_block(picture, view, group, group is column.main, arranged.spacing)
                held = view.round.paths[np.isin(view.round.paths, group.folded, kind="table")]
                spots |= dict.fromkeys(np.unique(held).tolist(), group.block)
    _add_funnels(picture, view, arranged)

    tips, lines = edge_tips([view], [each.arc for each in arranged.layered_arcs]), {}
    for arc, tail, head, side, step in arranged.layered_arcs:
        line = link(spots[tail], spots[head], width=1.2 if small else 0.7, arrow=small)
        lines[arc] = line = line._replace(edge=view.graph.edge_of(arc))
        for when, tip in tips[arc]:
            picture.add(line._replace(tip=tip), overlap(when, (step, view.end)))
        if step < view.end:
            picture.add(line._replace(colour=SIDE_NAMES[side], width=1.6), (step, step))
    add_paths(picture, view, spots, whole_width)
    add_walk(picture, view, partial(straight_line, view.graph, arranged.spots))

    lettering = Lettering(picture, (phases[-1][0] for phases in dots.values()), view.whole)
    for rectangle in taken:
        lettering.reserve(rectangle)
    on_paths = set(view.round.paths[:_NAMED_PATHS].ravel().tolist())
    lettering.avoid(
        lines[arc]
        for arc, tail, head, _, _ in arranged.layered_arcs
        for _ in range(3 if {tail, head} <= on_paths else 1)  # hiding a path is worse
    )
    named = small or view.graph.labels.array(np.arange(1)).dtype == object
    dots = dict(sorted(dots.items(), key=lambda item: item[0] not in on_paths))  # their names matter most
    add_names(picture, view.graph, lettering, dots, view.roles, arranged.spacing - 6 if named else 0)
    if small:
        _add_numbers(picture, view, lettering, arranged, lines, residual)


def _phases(view: RoundView, group: Group) -> list[tuple[str, When]]:
    """The states that a whole group passes through."""
    change, final = view.end + 1, group.node_class
    if final in SIDE_NAMES:
        change = int(view.expanded[group.side][group.depths[0]])
    elif final == "intersection":
        change = view.met
    found = view.found(group.side, group.depths[0])
    phases = [(f"next_{SIDE_NAMES[group.side]}", (found, change - 1)), (final, (change, view.end))]
    return [(state, when) for state, when in phases if when[0] <= when[1]]


def _add_block(
    picture: Picture, view: RoundView, group: Group, main: bool, spacing: float
) -> list[Rectangle]:
    """Return what the block and its text cover."""
    assert group.block is not None
    x, y, reach = group.block
    folded, (first, last) = group.folded, group.depths
    left, _, right, bottom = corners = x - reach, y - group.height / 2, x + reach, y + group.height / 2
    volume, phases = view.graph.volume(folded), _phases(view, group)
    layer = f"layer {first}" if first == last else f"layers {first} to {last}"
    for state, when in phases:
        key = view.keys[state]
        tip = f"{count(len(folded), 'node')}, {count(volume, 'edge')}\nclass: {key.text}"
        tip += f"\n{SIDE_NAMES[group.side]} {layer}" if view.two_ended else f"\n{layer}"
        parts = group.depths if state in SIDE_NAMES else (0, 0)
        box = Box(*corners, key.colour, tip=tip, group=group_of(state), lights=True, parts=parts, key=key)
        picture.add(box, when)
    if group.node_class == "next_forward" and view.skipped is not None:
        skipped = view.round.counts["skipped_edges"]
        hatched = Box(left, bottom - group.height * skipped / volume, right, bottom, "next_forward", "/")
        tip = f"{count(skipped, 'edge')} skipped"
        picture.add(
            hatched._replace(tip=tip, group="skipped", lights=True, parts=(0, 0), key=SKIPPED_EDGES),
            (view.skipped, view.end),
            z=1,
        )
    lines = [_brief(len(folded), "node", spacing), _brief(volume, "edge", spacing)]
    if main:
        more = _brief(len(folded), "more", spacing - 10, "more") if group.shown else lines[0]
        lines = [
            _brief(last - first + 1, "layer", spacing)
            if first < last
            else ("+" if group.shown else "") + more
        ]
    covered = [corners]
    for row, line in enumerate(lines):
        text = Text(x, bottom, line, "ink", _LABEL_SIZE, backed=True, dy=LABEL_ROW * (row + 0.6))
        covered.append(extent(text))
        picture.add(text, (phases[0][1][0], view.end))
    return covered


def _add_footer(picture: Picture, view: RoundView, column: Column, spacing: float, counts: bool) -> None:
    """Count a column's nodes and edges: the numbers that decide which side grows."""
    main, y, replay = column.main, picture.height - FOOTER + 10, view.replay
    if not len(main.nodes):
        when = (view.found(main.side, main.depths[0]), view.end)
        picture.add(Line(column.x, HEADER + 6, column.x, y - 16, "cut", 2, dashed=True), when)
        picture.add(Text(column.x, y, "no way", "cut", 11, bold=True), when)
        picture.add(Text(column.x, y + 14, "through", "cut", 11, bold=True), when)
        return
    if not view.two_ended and main.side == BACKWARD and not view.round.distance:
        return
    if not counts:
        depth = (
            view.round.distance
            if main.node_class == "intersection" and not view.two_ended
            else main.depths[0]
        )
        name = f"{view.depth_word} {depth}"
        if main.depths[0] == main.depths[1] and not (view.two_ended and main.node_class == "intersection"):
            side = main.side if view.two_ended else FORWARD
            picture.add(
                Text(column.x, y, name, text_colour(SIDE_NAMES[side]), 11),
                (view.found(side, depth), view.end),
            )
        return
    for state, when in _phases(view, main):
        nodes, deepest = main.nodes, replay.depth(FORWARD)
        if main.node_class == "intersection" and not view.two_ended:
            state, when = "next_forward", (max(when[0], view.found(FORWARD, deepest)), when[1])
            nodes = replay.layers(FORWARD, deepest, deepest)
        elif main.node_class == "intersection" and state != "intersection":
            nodes = replay.layers(main.side, *main.depths)
        lines = _brief(len(nodes), "node", spacing), _brief(view.graph.volume(nodes), "edge", spacing)
        for text, dy in zip(lines, (0, 14), strict=True):
            picture.add(Text(column.x, y + dy, text, text_colour(state), _LABEL_SIZE), when)


def _brief(amount: int, noun: str, room: float, plural: str | None = None) -> str:
    text = count(amount, noun, plural)
    if text_width(text, _LABEL_SIZE) <= room - 3 or amount < 1000:
        return text
    rounded = f"{amount / 1e6:.2g}M" if amount >= 999_500 else f"{amount / 1e3:.0f}K"
    return f"{rounded} {plural or noun + 's'}"


def _add_funnels(picture: Picture, view: RoundView, arranged: Arrangement) -> None:
    """Stand in for the edges of folded nodes with a funnel from the column that found them."""
    for left, right in pairwise(arranged.columns):
        for side, parent, child in ((FORWARD, left.main, right), (BACKWARD, right.main, left)):
            if parent.node_class != SIDE_NAMES[side]:
                continue
            when = (int(view.expanded[side][parent.depths[1]]), view.end)
            for group in child.groups:
                own = len(group.nodes) and (group.side == side or group.node_class == "intersection")
                if own and (parent.has_block or group.has_block):
                    start = _span(arranged, parent, side, block_only=not group.has_block)
                    end = _span(arranged, group, 1 - side, block_only=not parent.has_block)
                    xs, ys = (start.x, end.x, end.x, start.x), (start.top, end.top, end.bottom, start.bottom)
                    picture.add(Band(xs, ys, "edge", 0.13), when)


def _span(arranged: Arrangement, group: Group, side: int, block_only: bool) -> _Span:
    """Return a group's right edge (FORWARD) or its left one (BACKWARD)."""
    spots = [] if block_only else [arranged.spots[node] for node in group.shown]
    ys = [spot.y for spot in spots]
    if group.block is not None:
        ys += [group.block.y - group.height / 2, group.block.y + group.height / 2]
        if not spots:
            return _Span(group.block.x + group.block.radius * (1 - 2 * side), min(ys), max(ys))
    return _Span(spots[0].x, min(ys), max(ys))


def _add_numbers(
    picture: Picture,
    view: RoundView,
    lettering: Lettering,
    arranged: Arrangement,
    lines: dict[int, Line],
    residual: bool,
) -> None:
    tallies = view.tallies()
    for arc, *_, step in arranged.layered_arcs:
        texts = [arc_text(tally, arc, residual) for tally in tallies[step - view.begin :]]
        place = lettering.along_line(lines[arc], max(texts, key=len))
        for when, text in runs(texts, step):
            if place is not None and text:
                picture.add(place._replace(text=text), when)
    add_omissions(picture, lettering, view.whole)
