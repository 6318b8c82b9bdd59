"""The border of a close-up: in which order the cut's edges cross it, and where."""

import math
from collections import defaultdict
from collections.abc import Hashable
from itertools import pairwise

import numpy as np

from flowviz._drawing.lettering import BOLD, text_width
from flowviz._drawing.picture import Line, Text
from flowviz._scenes.cut.close_up.bundles import Span
from flowviz._scenes.cut.close_up.drawing import (
    BROAD,
    FULL_EDGE,
    LINE,
    CloseUpDrawing,
    Gate,
    Region,
    Strand,
    stacked,
)
from flowviz._scenes.cut.close_up.whole_side import WholeSide
from flowviz._scenes.edges import amount_text
from flowviz._text import count, ordinal

LEAST_PITCH, _MOST_PITCH, _LABELLED_PITCH = 1.9, 46, 17  # between the cut's edges
_WIDEST_EDGE, _PER_PATH = 7, 2.4


def in_order(
    strands: list[Strand], side: int, whole: WholeSide | None, spans: dict[int, Span] | None
) -> list[Strand]:
    """Sort paths from top to bottom, so that those which share a bundle or a beginning stay together."""

    doors = {strand.halves[1 - side][-1] for strand in strands}
    door_heights = {node: whole.height_of(node) if whole else 0 for node in doors}

    def door(strand: Strand) -> float:
        return door_heights[strand.halves[1 - side][-1]]

    if spans:  # the cut's edges must not cross each other, so those to one door stay together
        lengths = defaultdict(list)
        for strand in strands:
            lengths[door(strand)].append(spans[strand.length][0])
        usual = {height: sum(own) / len(own) for height, own in lengths.items()}
        return sorted(strands, key=lambda each: (usual[door(each)], door(each), spans[each.length]))
    heights = defaultdict(list)
    for strand in strands:
        for node in strand.halves[side]:
            heights[node].append(door(strand))
    means = {node: sum(own) / len(own) for node, own in heights.items()}
    return sorted(strands, key=lambda each: ([(means[node], node) for node in each.halves[side]], door(each)))


def gate_groups(
    strands: list[Strand], whole_side: int | None, spans: dict[int, Span] | None
) -> list[list[Strand]]:
    """Gather the paths of each cut edge. With `spans`, gather those of each bundle and door instead."""
    ranks: dict[Hashable, list[int]] = defaultdict(list)
    for rank, strand in enumerate(strands):
        door = None if whole_side is None else strand.halves[whole_side][-1]
        ranks[(spans[strand.length], door) if spans else strand.crossing].append(rank)
    return [
        [strands[rank] for rank in own] for own in sorted(ranks.values(), key=lambda own: sum(own) / len(own))
    ]


def breadth_of(groups: list[list[Strand]], total: int, room: float) -> float:
    """Return how wide the whole flow is drawn."""
    widest = max((sum(strand.units for strand in group) for group in groups), default=1)
    return min(_WIDEST_EDGE * (total / widest), _PER_PATH * sum(map(len, groups)) + 1, 0.45 * room)


def place_gates(
    drawing: CloseUpDrawing, groups: list[list[Strand]], middle: float, room: float, merged: bool
) -> list[Gate]:
    """Edges that are too close for a label each stand in tens, so that they can be counted."""
    if not groups:
        return []
    widths = [drawing.width(sum(strand.units for strand in group)) for group in groups]
    labelled = not merged and len(groups) * _LABELLED_PITCH <= room
    if merged:
        gaps = np.array([max(pair) > BROAD for pair in pairwise(widths)], dtype=float)
    else:
        gaps = np.ones(len(groups) - 1)
        gaps[9::10] += 0 if labelled else max(1, len(groups) / 45)
    gaps *= min((room - sum(widths)) / max(gaps.sum(), 1), LINE if merged else _MOST_PITCH)
    places = zip(groups, stacked(widths, gaps.tolist(), middle), widths, strict=True)
    return [Gate(*place, labelled) for place in places]


def add_border(
    drawing: CloseUpDrawing, regions: list[Region], gates: list[Gate], n_edges: int, merged: bool
) -> None:
    left, right = (region.near for region in regions)
    x, labelled = (left + right) / 2, all(gate.is_labelled for gate in gates)
    state = "all full" if n_edges > 1 else "full" * n_edges
    lines = count(n_edges, "cut edge"), state
    if text_width(lines[0], 12) * BOLD > right - left + 12:
        lines = f"{n_edges:,}", "cut edge" if n_edges == 1 else "cut edges"
    for row, text in enumerate(filter(None, lines)):
        drawing.add_note(Text(x, 9 + LINE * row, text, "cut", 12, bold=not row))
    for rank, gate in enumerate(gates, 1):
        arcs = gate.arcs
        key = drawing.key(arcs, FULL_EDGE)
        line = key.on(Line(left, gate.y, right, gate.y, width=max(gate.width, 0.3 if merged else 0.6)))
        if gate.width > BROAD:
            drawing.add_band([(left, gate.y, gate.width), (right, gate.y, gate.width)], key, 0.8)
            drawing.add_route(line, arcs)
        else:
            arrow = 7 + gate.width if labelled and gate.end(1) in drawing.roles else 0
            drawing.add_line(line._replace(arrow=arrow), arcs, z=2)
        if labelled:
            amount = amount_text(drawing.graph, sum(strand.units for strand in gate.strands))
            text = drawing.stakes.text(*arcs) if drawing.stakes else f"{amount}/{amount}"
            text = text if text_width(text, 11) < right - left - 8 else amount
            drawing.add_note(
                Text(x - 3, gate.y - 7 - gate.width / 2, text, "ink" if drawing.stakes else "cut", 11)
            )
        elif not merged and ((rank % 10 == 0 and rank + 4 < len(gates)) or rank == len(gates)):
            drawing.add_note(Text(x, gate.y, ordinal(rank), "cut", 10.5, bold=True, backed=True))
    if merged:
        _count_bundles(drawing, x, gates)


def _count_bundles(drawing: CloseUpDrawing, x: float, gates: list[Gate]) -> None:
    """Write how many edges each run of touching bundles holds: on it, or else over it if there is room."""
    runs = [[gates[0]]]
    for above, gate in pairwise(gates):
        if gate.y - above.y > (gate.width + above.width) / 2 + 1:
            runs.append([])
        runs[-1].append(gate)
    free_from = -math.inf
    for run in runs:
        top, bottom = run[0].y - run[0].width / 2, run[-1].y + run[-1].width / 2
        text = count(len({arc for gate in run for arc in gate.arcs}), "edge")
        if bottom - top >= LINE:
            drawing.add_note(Text(x, (top + bottom) / 2, text, "cut", 11, backed=True))
        elif top - free_from >= LINE - 1:
            drawing.add_note(Text(x, top - LINE / 2 + 0.5, text, "cut", 11))
        free_from = bottom
