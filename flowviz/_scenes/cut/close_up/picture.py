"""Putting a close-up together: the border with its gates, and each side in the detail that fits."""

from collections import defaultdict
from collections.abc import Hashable
from itertools import pairwise

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering, extent, fitted, text_width
from flowviz._drawing.nodes import glow
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import Band, Line, Picture, Text
from flowviz._network.graph import Graph
from flowviz._scenes.cut.close_up.bundles import Span, draw_bundles, spans_of
from flowviz._scenes.cut.close_up.paths import Paths
from flowviz._scenes.cut.close_up.stage import BROAD, FLOW_COLOUR, MIXED, Gate, Region, Stage, Strand, stacked
from flowviz._scenes.cut.close_up.whole_side import WholeSide, can_be_whole
from flowviz._scenes.cut.stakes import Stakes
from flowviz._scenes.cut.words import ENDS
from flowviz._scenes.edges import amount_text
from flowviz._scenes.keys import CUT_EDGE, SIDE_KEYS, terminal_roles
from flowviz._scenes.shading import Shaded
from flowviz._text import count
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord

_HEADER, _MARGINS, _LINE = 34, 38, 14
_LEAST_PITCH, _MOST_PITCH, _LABELLED_PITCH = 1.9, 46, 17  # between the cut's edges
_WIDEST_EDGE, _PER_PATH = 7, 2.4
_MOST_NAMES, _MOST_NUMBERS, _MOST_DOORS = 100, 40, 8
_NARROW = 400
_OTHER_EDGE = Key("edge without flow", "edge", "line")


def has_small_side(cut: CutRecord) -> bool:
    return can_be_whole(cut.graph, cut.attached[cut.small_side])


def close_up(
    flow: FlowRecord, cut: CutRecord, lit: list[FlowPath], stakes: Stakes | None, width: float, height: float
) -> Shaded:
    """The source's side is on the left. Step i lights the i-th of the `lit` paths, from 1."""
    graph, strands, small = flow.graph, _strands(flow, cut), cut.small_side
    whole = None
    if has_small_side(cut):
        whole = WholeSide(graph, cut.attached[small], {strand.halves[small][-1] for strand in strands})
    share = (
        0.5
        if whole is None
        else 0.28
        if len(cut.attached[small]) <= 3
        else 0.58
        if len(strands) <= 2
        else 0.5
    )
    regions = _regions(width, height, 1 - share if small else share)
    large = {each.side: Paths(strands, each) for each in regions if whole is None or each.side != small}
    spans, room = spans_of(strands), regions[0].bottom - regions[0].top - _MARGINS
    bundled = not all(paths.fits for paths in large.values())
    strands = _in_order(strands, 1 - small, whole, spans if bundled else None)
    merged = bundled and len(cut.full_arcs) * _LEAST_PITCH > room
    groups = _groups(strands, small if whole else None, spans if merged else None)
    breadth = 0.55 * room if merged else _breadth(groups, flow.units, room)

    picture = Picture(width, height, "cut", zoomable=True)
    stage = Stage(picture, graph, terminal_roles(flow.terminals), stakes, max(flow.units, 1), breadth)
    gates = _gates(stage, groups, regions[0].middle, room, merged)
    _add_border(stage, regions, gates, len(cut.full_arcs), merged)
    for region in regions:
        size = count(len(cut.sides[region.side]), "node")
        if (paths := large.get(region.side)) is None:
            assert whole is not None
            whole.draw(stage, region, gates)
            told = _told_of_whole(cut)
        elif paths.fits:
            paths.draw(stage, strands, gates, flow.terminals[region.side].tolist())
            shortened = ", long chains shortened" * paths.folded
            told = [
                f"only the flow's paths{shortened or ' (other edges as stubs)'}",
                "only the flow's paths",
                "paths only",
            ]
        else:
            draw_bundles(stage, region, gates, spans)
            told = [
                "only the flow's paths, bundled by total length",
                "paths, bundled by length",
                "bundled paths",
            ]
        _add_ground(stage, region, size, told)
    _add_names(stage, cut, {gate.end(side) for gate in gates for side in (0, 1)})
    for step, path in enumerate(lit, 1):
        for line in dict.fromkeys(line for arc in path.arcs for line in stage.lines.get(arc, ())):
            picture.add(glow(line), (step, step), z=-1)
    return Shaded(picture, _legend(stage, bundled), _about(cut, merged), None)


def _told_of_whole(cut: CutRecord) -> list[str]:
    size, drawn = (len(sides[cut.small_side]) for sides in (cut.sides, cut.attached))
    if drawn < size:
        return [f"{drawn:,} drawn; no path leads to the others", f"{drawn:,} drawn"]
    return (
        [f"just the {ENDS[cut.small_side]}"]
        if size == 1
        else ["all drawn, with all their edges", "all drawn"]
    )


def _strands(flow: FlowRecord, cut: CutRecord) -> list[Strand]:
    crossing, strands = set(cut.full_arcs.tolist()), []
    for nodes, arcs, units in flow.all_paths:
        at = next(place for place, arc in enumerate(arcs) if arc in crossing)
        strands.append(Strand((nodes[: at + 1], nodes[:at:-1]), (arcs[:at], arcs[:at:-1]), arcs[at], units))
    return strands


def _regions(width: float, height: float, share: float) -> list[Region]:
    gap = min(92, width / 6)
    near = share * (width - gap)
    return [Region(0, near, 1, _HEADER, height - 1), Region(1, near + gap, width - 1, _HEADER, height - 1)]


def _in_order(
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


def _groups(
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


def _breadth(groups: list[list[Strand]], total: int, room: float) -> float:
    """Return how wide the whole flow is drawn."""
    widest = max((sum(strand.units for strand in group) for group in groups), default=1)
    return min(_WIDEST_EDGE * (total / widest), _PER_PATH * sum(map(len, groups)) + 1, 0.45 * room)


def _gates(stage: Stage, groups: list[list[Strand]], middle: float, room: float, merged: bool) -> list[Gate]:
    """Edges that are too close for a label each stand in tens, so that they can be counted."""
    if not groups:
        return []
    widths = [stage.width(sum(strand.units for strand in group)) for group in groups]
    if merged:
        gaps = np.array([max(pair) > BROAD for pair in pairwise(widths)], dtype=float)
    else:
        gaps = np.ones(len(groups) - 1)
        gaps[9::10] += 0 if _is_labelled(len(groups), room) else max(1, len(groups) / 45)
    gaps *= min((room - sum(widths)) / max(gaps.sum(), 1), _LINE if merged else _MOST_PITCH)
    places = zip(groups, stacked(widths, gaps.tolist(), middle), widths, strict=True)
    return [Gate(*place, not merged and _is_labelled(len(groups), room)) for place in places]


def _is_labelled(n_gates: int, room: float) -> bool:
    return n_gates * _LABELLED_PITCH <= room


def _add_border(stage: Stage, regions: list[Region], gates: list[Gate], n_edges: int, merged: bool) -> None:
    (_, left, _, top, bottom), right = regions[0], regions[1].near
    x, labelled = (left + right) / 2, not merged and _is_labelled(len(gates), bottom - top - _MARGINS)
    state = "bundled" if merged else "all full" if labelled else "full, in tens"
    lines = count(n_edges, "cut edge"), state if n_edges > 1 else "full" * n_edges
    if text_width(lines[0], 12) * 1.14 > right - left + 12:
        lines = f"{n_edges:,}", "cut edge" if n_edges == 1 else "cut edges"
    for row, text in enumerate(filter(None, lines)):
        stage.add_note(Text(x, 9 + _LINE * row, text, "cut", 12, bold=not row))
    for rank, gate in enumerate(gates, 1):
        arcs = gate.arcs
        colour = stage.colour(arcs, "cut")
        line = Line(left, gate.y, right, gate.y, colour, max(gate.width, 0.3 if merged else 0.6))
        if gate.width > BROAD:
            stage.add_band([(left, gate.y, gate.width), (right, gate.y, gate.width)], colour, 0.8)
            line = line._replace(width=0.6)
        stage.add_line(
            line._replace(arrow=(7 + gate.width) * (labelled and gate.end(1) in stage.roles)), arcs, z=2
        )
        if labelled:
            amount = amount_text(stage.graph, sum(strand.units for strand in gate.strands))
            text = stage.stakes.text(*arcs) if stage.stakes else f"{amount}/{amount}"
            text = text if text_width(text, 11) < right - left - 8 else amount
            stage.add_note(
                Text(x - 3, gate.y - 7 - gate.width / 2, text, "ink" if stage.stakes else "cut", 11)
            )
        elif not merged and ((rank % 10 == 0 and rank + 4 < len(gates)) or rank == len(gates)):
            stage.add_note(Text(x, gate.y, f"{rank:,}", "cut", 10.5, bold=True, backed=True))


def _add_ground(stage: Stage, region: Region, size: str, told: list[str]) -> None:
    """Shade a side, and say over it what it is. Of several wordings, the first that fits is used."""
    colour, (_, near, far, top, bottom) = SIDE_KEYS[region.side].colour, region
    stage.picture.add(Band((near, far, far, near), (top, top, bottom, bottom), colour, 0.17), z=-1)
    names = [f"{ENDS[region.side].capitalize()} side: {size}", size]
    for row, texts in enumerate((names, told)):
        fitting = (text for text in texts if text_width(text, 12) * (1 if row else 1.14) < region.width - 4)
        if text := next(fitting, ""):
            stage.add_note(Text(region.x(0.5), 9 + _LINE * row, text, text_colour(colour), 12, bold=not row))


def _add_names(stage: Stage, cut: CutRecord, doors: set[int]) -> None:
    """Name the terminals, then the small side and the ends of the cut's edges, as far as there is room."""
    graph, picture, dots = stage.graph, stage.picture, stage.dots
    lettering = Lettering(picture, dots.values())
    for rectangle in ((0, 0, picture.width, _HEADER), *map(extent, stage.notes)):
        lettering.reserve(rectangle)
    lettering.avoid(picture.at(0, Line)[-400:])
    for role, nodes in zip(ENDS, cut.terminals, strict=True):
        shown = [node for node in nodes.tolist() if node in dots]
        for node in shown[:4]:
            lines = [role, _name(graph, node, 11, "node ")]
            if len(shown) == 1 < len(nodes):
                lines = [count(len(nodes), role)]
            elif picture.width > _NARROW:  # the degree shows whether the terminal is a bottleneck too
                lines.append(f"degree {graph.volume(np.array([node])):,}")
            for row, text in enumerate(lettering.beside_dot(dots[node], lines, 11, needed=True)):
                picture.add(text._replace(bold=not row))
    inside = cut.attached[cut.small_side].tolist() if has_small_side(cut) else []
    # Numbers say less than names, so they are the first to go in a crowd.
    most = _MOST_NUMBERS if isinstance(graph.label(0), int) else _MOST_NAMES
    wanted = sorted(doors) if len(doors) <= _MOST_DOORS else []
    if len(inside) <= most and picture.width > _NARROW:
        wanted += inside
    for node in dict.fromkeys(node for node in wanted if node in dots and node not in stage.roles):
        for text in lettering.beside_dot(dots[node], [_name(graph, node, 10.5, "#")], 10.5):
            picture.add(text._replace(colour="muted"))


def _name(graph: Graph, node: int, size: float, before_number: str) -> str:
    """A bare number would be read as an amount."""
    label = graph.label(node)
    return before_number * isinstance(label, int) + fitted(label, 8 * size, size)


def _legend(stage: Stage, bundled: bool) -> list[Key]:
    lines = stage.picture.at(0, Line)
    if stage.stakes:
        return [*stage.stakes.legend, *[MIXED] * any(line.colour == MIXED.colour for line in lines)]
    varies = bundled or len({line.width for line in lines if line.colour == FLOW_COLOUR}) > 1
    keys = [
        CUT_EDGE._replace(shape="line"),
        Key("flow" + " (wider is more)" * varies, FLOW_COLOUR, "line"),
        _OTHER_EDGE,
    ]
    return [key for key in keys if key.colour in {line.colour for line in lines}]


def _about(cut: CutRecord, merged: bool) -> str:
    told = [
        "Numbers at the border are flow/capacity, or count the edges.",
        "Short grey stubs stand for the other edges of a node on a path.",
    ]
    told += ["The cut's edges are too many to draw apart, so they are bundled too."] * merged
    if idle := len(cut.arcs) - len(cut.full_arcs):
        told.append(f"Left out of the cut: {count(idle, 'edge')} of capacity 0.")
    told += ["Edges that cross the other way do not count, and are left out."] * cut.graph.directed
    return " ".join(told)
