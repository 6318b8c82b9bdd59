"""The Layers picture: each round from source to sink."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from flowviz._drawing.lettering import Lettering, extent, text_width
from flowviz._drawing.nodes import Spot, add_names, is_small, link
from flowviz._drawing.palette import colour_on, text_colour
from flowviz._drawing.picture import Band, Box, Line, Picture, Text, When, runs
from flowviz._scenes.edges import arc_text
from flowviz._scenes.keys import CLASS_KEYS
from flowviz._scenes.run.columns import BLOCK_HEIGHT, FOOTER, Arrangement, Column, Group, arrange
from flowviz._scenes.run.paths import MAX_LASTING_PATHS, add_paths
from flowviz._scenes.run.round_view import RoundView
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import count, number
from flowviz._trace.replay import SIDE_NAMES


def layers_picture(
    views: Sequence[RoundView], width: float, height: float, residual: bool = False
) -> Picture:
    """Draw the rounds, each during its own steps."""
    picture = Picture(width, height, "layers")
    for view in views:
        _add_round(picture, view, arrange(view, width, height), residual)
    return picture


def _add_round(picture: Picture, view: RoundView, arranged: Arrangement, residual: bool) -> None:
    dots = {
        node: [(dot, when) for dot, when in phases if dot.group != "untouched" or node in view.roles]
        for node, phases in view.dots(arranged.spots).items()
    }
    for phases in dots.values():
        for dot, when in phases:
            picture.add(dot, when)
    lettering = Lettering(picture, (phases[-1][0] for phases in dots.values()))
    lettering.reserve((0, picture.height - FOOTER, picture.width, picture.height))
    spots = dict(arranged.spots)
    for column in arranged.columns:
        _add_footer(picture, view, column, arranged.spacing)
        for group in column.groups:
            if group.block is not None:
                _add_block(picture, view, lettering, group, group is column.main)
                spots |= dict.fromkeys(np.intersect1d(group.folded, view.round.paths).tolist(), group.block)
    _add_bands(picture, view, arranged)

    small = is_small(view.graph)
    on_paths = set(view.round.paths[:MAX_LASTING_PATHS].ravel().tolist())
    lettering.avoid(
        link(spots[tail], spots[head])
        for _, tail, head, _, _ in arranged.layered_arcs
        for _ in range(3 if {tail, head} <= on_paths else 1)  # hiding a path is worse
    )
    for _, tail, head, side, step in arranged.layered_arcs:
        line = link(spots[tail], spots[head], width=1.2 if small else 0.8, arrow=small)
        picture.add(line, (step, view.end))
        if step < view.end:
            picture.add(line._replace(colour=SIDE_NAMES[side], width=1.8), (step, step))
    add_paths(picture, view, spots)
    named = small or view.graph.labels.array(np.arange(1)).dtype == object
    dots = dict(sorted(dots.items(), key=lambda item: item[0] not in on_paths))  # their names matter most
    add_names(picture, view.graph, lettering, dots, view.roles, arranged.spacing - 6 if named else 0)
    if small:
        _add_numbers(picture, view, lettering, arranged, residual)


def _phases(view: RoundView, group: Group) -> list[tuple[str, When]]:
    """The classes that a whole group passes through."""
    found = view.found(group.side, group.depths[0])
    change, final = view.end + 1, ""
    if group.node_class in SIDE_NAMES:
        change, final = int(view.expanded[group.side][group.depths[0]]), group.node_class
    elif group.node_class == "intersection":
        change, final = view.met, group.node_class
    elif group.side == FORWARD and view.skipped is not None:
        change, final = view.skipped, "skipped"
    phases = [(f"next_{SIDE_NAMES[group.side]}", (found, change - 1)), (final, (change, view.end))]
    return [(name, when) for name, when in phases if when[0] <= when[1]]


def _add_block(picture: Picture, view: RoundView, lettering: Lettering, group: Group, main: bool) -> None:
    assert group.block is not None
    x, y, reach = group.block
    folded, (first, last) = group.folded, group.depths
    corners = x - reach, y - BLOCK_HEIGHT / 2, x + reach, y + BLOCK_HEIGHT / 2
    lettering.reserve(corners)
    volume = int(view.graph.degrees(folded).sum())
    layer = f"layer {first}" if first == last else f"layers {first} to {last}"
    lines = [f"+{number(len(folded))}", "more"] if group.shown else [number(len(folded)), "nodes"]
    if first < last:
        lines = [number(last - first + 1), "layers"]
    for name, when in _phases(view, group):
        key, skipped = CLASS_KEYS[name], name == "skipped"
        tip = f"{count(len(folded), 'node')}, {count(volume, 'edge')}\nclass: {key.text}"
        tip += f"\n{SIDE_NAMES[group.side]} {layer}"
        picture.add(Box(*corners, key.colour, hatched=skipped, tip=tip, group=name), when)
        if skipped:  # a plain patch, since text is hard to read on hatching
            half = min(max(text_width(line, 11.5) for line in lines) / 2 + 3, reach - 4)
            picture.add(
                Box(x - half, corners[1] + 2, x + half, corners[3] - 2, key.colour, tip=tip), when, z=1
            )
        for line, dy, bold in zip(lines, (-6.5, 7.5), (True, False), strict=True):
            picture.add(Text(x, y, line, colour_on(key.colour), 11.5, bold=bold, dy=dy), when)
        if not main:
            titles = [CLASS_KEYS[group.node_class].text]
            if skipped:
                titles.append(f"{count(view.round.counts['skipped_edges'], 'edge')} skipped")
            for row, title in enumerate(reversed(titles)):
                half = text_width(title, 11) / 2 + 2
                dy = (BLOCK_HEIGHT / 2 + 8 + 13 * row) * (-1 if group.side == FORWARD else 1)
                text = Text(min(max(x, half), picture.width - half), y, title, size=11, dy=dy, backed=True)
                lettering.reserve(extent(text))
                picture.add(text, when)


def _add_footer(picture: Picture, view: RoundView, column: Column, spacing: float) -> None:
    """Count a column's nodes and edges: the numbers that decide which side grows."""
    main, y = column.main, picture.height - FOOTER + 12
    if not len(main.nodes):
        when = (view.found(main.side, main.depths[0]), view.end)
        picture.add(Line(column.x, 24, column.x, y - 18, "saturated", 2, dashed=True), when)
        picture.add(Text(column.x, y, "no way", "saturated", bold=True), when)
        picture.add(Text(column.x, y + 14, "through", "saturated", bold=True), when)
        return
    if not view.two_ended and main.side == BACKWARD and not view.round.distance:
        return
    for name, when in _phases(view, main):
        nodes = main.nodes
        if main.node_class == "intersection" and not view.two_ended:
            name, when = (
                "next_forward",
                (max(when[0], view.found(FORWARD, view.replay.depth(FORWARD))), when[1]),
            )
            nodes = view.replay.layers(FORWARD, view.replay.depth(FORWARD), view.replay.depth(FORWARD))
        elif main.node_class == "intersection" and name != "intersection":
            nodes = view.replay.layers(main.side, *main.depths)
        volume = int(view.graph.degrees(nodes).sum())
        for text, dy in ((_brief(len(nodes), "node", spacing), 0), (_brief(volume, "edge", spacing), 14)):
            picture.add(Text(column.x, y + dy, text, text_colour(name), 11), when)


def _brief(amount: int, noun: str, room: float) -> str:
    text = count(amount, noun)
    if text_width(text, 11) <= room - 4 or amount < 1000:
        return text
    return f"{amount / 1e6:.2g}M {noun}s" if amount >= 999_500 else f"{amount / 1e3:.0f}K {noun}s"


def _add_bands(picture: Picture, view: RoundView, arranged: Arrangement) -> None:
    """Stand in for the edges of folded nodes with a band to the column that found them."""
    for left, right in pairwise(arranged.columns):
        for side, parent, child in ((FORWARD, left, right), (BACKWARD, right, left)):
            if parent.main.node_class != SIDE_NAMES[side]:
                continue
            when = (int(view.expanded[side][parent.main.depths[1]]), view.end)
            start = _span(arranged, parent.main, side)
            for group in child.groups:
                if not len(group.nodes) or (group.side != side and group.node_class != "intersection"):
                    continue
                if parent.main.has_block:
                    origin = _span(arranged, parent.main, side, block_only=not group.has_block)
                    end = _span(arranged, group, 1 - side)
                elif group.has_block:
                    origin, end = start, _span(arranged, group, 1 - side, block_only=True)
                else:
                    continue
                xs, ys = (origin[0], end[0], end[0], origin[0]), (origin[1], end[1], end[2], origin[2])
                picture.add(Band(xs, ys, "edge", 0.18), when)


def _span(
    arranged: Arrangement, group: Group, side: int, block_only: bool = False
) -> tuple[float, float, float]:
    """Return x, top and bottom of a group's right edge (FORWARD) or left edge (BACKWARD)."""
    spots: list[Spot] = [] if block_only else [arranged.spots[node] for node in group.shown]
    ys = [spot.y for spot in spots]
    if group.block is not None:
        ys += [group.block.y - BLOCK_HEIGHT / 2, group.block.y + BLOCK_HEIGHT / 2]
        if not spots:
            return group.block.x + group.block.radius * (1 - 2 * side), min(ys), max(ys)
    return spots[0].x, min(ys), max(ys)


def _add_numbers(
    picture: Picture, view: RoundView, lettering: Lettering, arranged: Arrangement, residual: bool
) -> None:
    tallies = view.tallies()
    for arc, tail, head, _, step in arranged.layered_arcs:
        texts = [arc_text(tally, arc, residual) for tally in tallies[step - view.begin :]]
        place = lettering.along_line(link(arranged.spots[tail], arranged.spots[head]), max(texts, key=len))
        for when, text in runs(texts, step):
            picture.add(place._replace(text=text), when)
