"""Putting a close-up together: the border with its gates, and each side in the detail that fits."""

from collections.abc import Collection

from flowviz._drawing.lettering import BOLD, text_width
from flowviz._drawing.nodes import glow
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import Band, Line, Picture, Text
from flowviz._scenes.cut.close_up.border import (
    LEAST_PITCH,
    add_border,
    breadth_of,
    gate_groups,
    in_order,
    place_gates,
)
from flowviz._scenes.cut.close_up.bundles import draw_bundles, spans_of
from flowviz._scenes.cut.close_up.drawing import (
    FLOW,
    HEADER,
    LINE,
    MARGINS,
    CloseUpDrawing,
    Region,
    Strand,
)
from flowviz._scenes.cut.close_up.names import add_names
from flowviz._scenes.cut.close_up.paths import Paths
from flowviz._scenes.cut.close_up.whole_side import WholeSide, can_be_whole
from flowviz._scenes.cut.stakes import Stakes
from flowviz._scenes.cut.words import ENDS
from flowviz._scenes.keys import CURRENT_PATH, SIDE_KEYS, terminal_roles
from flowviz._scenes.shading import Shaded
from flowviz._sentence import Sentence, Words, sentence, together
from flowviz._text import count
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord

_FLOWS = FLOW._replace(text="flow (wider is more)")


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
    share = _share(len(cut.attached[small]), len(strands)) if whole else 0.5
    regions = _regions(width, height, 1 - share if small else share)
    large = {each.side: Paths(strands, each) for each in regions if whole is None or each.side != small}
    spans, room = spans_of(strands), regions[0].bottom - regions[0].top - MARGINS
    bundled = not all(paths.fits for paths in large.values())
    strands = in_order(strands, 1 - small, whole, spans if bundled else None)
    merged = bundled and len(cut.full_arcs) * LEAST_PITCH > room
    groups = gate_groups(strands, small if whole else None, spans if merged else None)
    breadth = 0.55 * room if merged else breadth_of(groups, flow.units, room)

    picture = Picture(width, height, "cut", zoomable=True)
    drawing = CloseUpDrawing(
        picture, graph, flow.tally, terminal_roles(flow.terminals), stakes, max(flow.units, 1), breadth
    )
    gates = place_gates(drawing, groups, regions[0].middle, room, merged)
    add_border(drawing, regions, gates, len(cut.full_arcs), merged)
    for region in regions:
        size = count(len(cut.attached[region.side]), "node")
        if (paths := large.get(region.side)) is None:
            assert whole is not None
            whole.draw(drawing, region, gates)
            told = _told_of_whole(cut)
        elif paths.fits:
            paths.draw(drawing, strands, gates, flow.terminals[region.side].tolist())
            shortened = ", long chains shortened" * paths.folded
            drawn = (
                "only the flow's path is drawn" if len(strands) == 1 else "only the flow's paths are drawn"
            )
            told = [drawn + shortened, drawn, "only the flow's paths", "paths only"]
        else:
            draw_bundles(drawing, region, gates, spans)
            told = [
                "only the flow's paths, bundled by total length",
                "paths, bundled by length",
                "bundled paths",
            ]
        _add_ground(drawing, region, size, told)
    inside = cut.attached[small].tolist() if whole else []
    add_names(drawing, cut, inside, {gate.end(side) for gate in gates for side in (0, 1)})
    for step, path in enumerate(lit, 1):
        for line in dict.fromkeys(line for arc in path.arcs for line in drawing.lines.get(arc, ())):
            picture.add(glow(line, CURRENT_PATH), (step, step), z=-1)
    numbered = not stakes and any(gate.is_labelled for gate in gates)
    if len({line.width for line in picture.at(0, Line) if line.key == FLOW}) > 1:
        picture = picture.rekeyed({FLOW: _FLOWS})
    return Shaded(picture, _about(cut, numbered, merged, large.values()))


def _told_of_whole(cut: CutRecord) -> list[str]:
    if len(cut.attached[cut.small_side]) == 1:
        return [f"just the {ENDS[cut.small_side]}"]
    return ["all drawn, with all their edges", "all drawn"]


def _strands(flow: FlowRecord, cut: CutRecord) -> list[Strand]:
    crossing, strands = set(cut.full_arcs.tolist()), []
    for nodes, arcs, units in flow.all_paths:
        at = next(place for place, arc in enumerate(arcs) if arc in crossing)
        strands.append(Strand((nodes[: at + 1], nodes[:at:-1]), (arcs[:at], arcs[:at:-1]), arcs[at], units))
    return strands


def _share(n_nodes: int, n_paths: int) -> float:
    """Return how much of the width a side gets that is drawn whole."""
    if n_nodes <= 3:
        return 0.28
    return 0.54 if n_paths <= 2 else 0.5


def _regions(width: float, height: float, share: float) -> list[Region]:
    gap = min(92, width / 6)
    near = share * (width - gap)
    return [Region(0, near, 1, HEADER, height - 1), Region(1, near + gap, width - 1, HEADER, height - 1)]


def _add_ground(drawing: CloseUpDrawing, region: Region, size: str, told: list[str]) -> None:
    """Shade a side, and say over it what it is. Of several wordings, the first that fits is used."""
    colour, (_, near, far, top, bottom) = SIDE_KEYS[region.side].colour, region
    drawing.picture.add(Band((near, far, far, near), (top, top, bottom, bottom), colour, 0.17), z=-1)
    name = f"{ENDS[region.side].capitalize()} side"
    names = [f"{name}: {size}", f"{name}: {size.split()[0]}", size]
    for row, texts in enumerate((names, told)):
        fitting = (text for text in texts if text_width(text, 12) * (1 if row else BOLD) < region.width - 4)
        if text := next(fitting, ""):
            drawing.add_note(Text(region.x(0.5), 9 + LINE * row, text, text_colour(colour), 12, bold=not row))


def _about(cut: CutRecord, numbered: bool, merged: bool, large: Collection[Paths]) -> Sentence:
    """Explain only the marks that this picture has."""
    told: list[Words] = ["Numbers on the cut's edges are flow/capacity."] if numbered else []
    if any(paths.fits for paths in large):
        told.append("Grey stubs stand for a node's other edges, up to six.")
    if not all(paths.fits for paths in large):
        told.append("The lengths of paths count from source to sink.")
    told += ["The cut's edges are too many to draw apart, so they are bundled too."] * merged
    if idle := len(cut.arcs) - len(cut.full_arcs):
        told.append(_idle_edges(idle))
    if cut.graph.directed:
        told.append("Edges that cross the other way do not count, and are left out.")
    return together(*told)


@sentence
def _idle_edges(n_edges: int) -> str:
    return f"Left out of the cut: {count(n_edges, 'edge')} of capacity 0."
