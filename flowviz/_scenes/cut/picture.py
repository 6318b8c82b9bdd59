"""The picture of a cut, in the view that suits its network."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from flowviz._checks import one_of
from flowviz._drawing.atlas.choice import Atlas, atlas_of, check_layout
from flowviz._drawing.atlas.places import Places
from flowviz._drawing.legend import Key
from flowviz._drawing.map_picture import MapPicture, map_height
from flowviz._drawing.nodes import Spot, glow, link, node_dot
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import Patch, Picture, Text
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._drawing.whole import whole_spots
from flowviz._errors import InputError
from flowviz._scenes.cut.close_up.drawing import FLOW
from flowviz._scenes.cut.close_up.picture import close_up, has_small_side
from flowviz._scenes.cut.image import image_and_sides, is_image
from flowviz._scenes.cut.inset import add_inset, needs_inset
from flowviz._scenes.cut.matching import is_matching, matching_claim, matching_proof, pairs_picture
from flowviz._scenes.cut.numbered import numbered, side_keys
from flowviz._scenes.cut.stakes import NOTHING, Stakes
from flowviz._scenes.cut.words import ENDS, claim, company, proof, unconnected
from flowviz._scenes.keys import CURRENT_PATH, SIDE_KEYS, UNATTACHED, terminal_roles
from flowviz._scenes.shading import Shaded, Shading, Standout, shaded
from flowviz._sentence import Words, together
from flowviz._text import percent
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord

VIEWS = ("close-up", "network", "map", "pairs")

_MOST_SEGMENTS = 300  # of one path
_MOST_STAKES = 900  # edges on a map
_LOCATOR_SHARE, _NARROWEST_LOCATED = 0.28, 560  # of the small map beside a close-up
_MOST_ROUTES, _MOST_RAISED = 4, 60
_INSET_SHARE, _SPECK = 0.38, 0.12  # of the whole width
_NUMBERS = {
    "sides": "flow/capacity",
    "gain": "capacity (gain if widened)",
    "loss": "capacity (loss if it fails)",
}


class CutLook(NamedTuple):
    """How to draw a cut."""

    view: str | None = None
    colour: str = "sides"  # or "gain" or "loss"
    layout: str | None = None


class CutScene(NamedTuple):
    pictures: list[Picture]
    claim: Words
    reason: Words
    about: Words
    numbers: str  # what those on the edges mean, if there are any
    stakes: Stakes | None


def cut_shading(cut: CutRecord, keys: Sequence[Key] = (*SIDE_KEYS, UNATTACHED)) -> Shading:
    return Shading(
        list(zip(cut.attached, keys, strict=False)), keys[2], terminal_roles(cut.terminals), cut.arcs
    )


def view_of(flow: FlowRecord, cut: CutRecord, look: CutLook) -> str:
    """Check the view that was asked for, or choose the usual one."""
    graph = flow.graph
    check_layout(graph, look.layout)
    as_pairs = is_matching(flow) and look.colour == "sides"
    if look.view is not None:
        if one_of("view", look.view, VIEWS) == "pairs" and not as_pairs:
            raise InputError(
                'view="pairs" shows the sides of a network from fv.reductions.matching, between its own '
                "terminals. Leave out view."
            )
        is_mapped = look.layout is not None or not fits_whole(graph)
        return "map" if look.view == "network" and is_mapped else look.view
    if as_pairs:
        return "pairs"
    if is_image(cut) and look.colour == "sides":
        return "map"
    if fits_whole(graph):
        return "network" if look.layout is None else "map"
    atlas = atlas_of(graph, look.layout)
    if isinstance(atlas, Places) and atlas.own and not _is_lost_on(atlas, cut):
        return "map"
    return "close-up" if has_small_side(cut) and flow.short_paths is not None else "map"


def _is_lost_on(atlas: Places, cut: CutRecord) -> bool:
    """Whether the small side is a speck on the map, under edges that are too long for an inset."""
    nodes = cut.attached[cut.small_side]
    is_speck = (
        len(nodes) > len(cut.terminals[cut.small_side]) and np.ptp(atlas.points[nodes], axis=0).max() < _SPECK
    )
    return bool(is_speck) and not needs_inset(cut, atlas)


def cut_scene(
    flow: FlowRecord,
    cut: CutRecord,
    look: CutLook,
    size: tuple[float, float],
    lit: list[FlowPath],
    unit: str | None = None,
) -> CutScene:
    """Step i lights the i-th of the `lit` paths, from 1."""
    view, (width, height) = view_of(flow, cut, look), size
    stakes = None if look.colour == "sides" else Stakes(flow, look.colour)
    told = (stakes.title, stakes.reason) if stakes else (claim(cut, unit), proof(cut, unit))
    if view == "pairs":
        drawn, told = (
            [pairs_picture(flow, cut, lit, *size)],
            (matching_claim(flow.value), matching_proof(flow.value)),
        )
    elif view == "close-up":
        drawn = [_located_close_up(flow, cut, look.layout, lit, stakes, size)]
    elif view == "map" and is_image(cut) and not stakes and look.layout in (None, "coordinates"):
        drawn = image_and_sides(cut, atlas_of(flow.graph, "coordinates"), width / 2, height)
    else:
        drawn = [
            _whole(flow, cut, atlas_of(flow.graph, look.layout) if view == "map" else None, lit, stakes, size)
        ]
    numbers = "capacity" if stakes and not stakes.ranked else _NUMBERS[look.colour]
    has_numbers = is_small(flow.graph) or any(text.edge >= 0 for text in drawn[0].picture.at(0, Text))
    if view != "network" or not has_numbers:
        numbers = ""
    elif not (stakes or is_small(flow.graph)):
        numbers = "capacity"
    pictures = [each.picture for each in drawn]
    about = drawn[-1].about
    if not stakes:
        about = together(company(flow, cut), "" if view == "pairs" else unconnected(cut), about)
    return CutScene(pictures, *told, about, numbers, stakes)


def _located_close_up(
    flow: FlowRecord,
    cut: CutRecord,
    layout: str | None,
    lit: list[FlowPath],
    stakes: Stakes | None,
    size: tuple[float, float],
) -> Shaded:
    """Where there is room, a small map shows where the small side lies. On the disk, places say nothing."""
    width, height = size
    atlas = None if width < _NARROWEST_LOCATED or fits_whole(flow.graph) else atlas_of(flow.graph, layout)
    if not isinstance(atlas, Places):
        return close_up(flow, cut, lit, stakes, width, height)
    aside = width * _LOCATOR_SHARE
    drawn = close_up(flow, cut, lit, stakes, width - aside, height)
    locator = _locator(flow, cut, atlas, aside - 8, height - 90)
    drawn.picture.include(locator, drawn.picture.width + 8, (height + 44 - locator.height) / 2)
    drawn.picture.width = width
    return drawn


def _locator(flow: FlowRecord, cut: CutRecord, atlas: Atlas, width: float, height: float) -> Picture:
    side, nodes = cut.small_side, cut.attached[cut.small_side]
    on_map = MapPicture(atlas, width, map_height(atlas, width, height))
    colour = text_colour(SIDE_KEYS[side].colour)
    on_map.paint(Patch(cut.attached[1 - side], "untouched", SIDE_KEYS[1 - side].text))
    on_map.paint(Patch(nodes, colour, SIDE_KEYS[side].text))
    for path in flow.paths(_MOST_ROUTES):
        for tail, head in pairwise(_stops(path)):
            on_map.picture.add(on_map.curve(tail, head, FLOW, 1.6))
    on_map.add_names(terminal_roles(flow.terminals))
    share = percent(len(nodes), flow.graph.n_nodes)
    lines = ["The whole network:", f"the {ENDS[side]} side is", f"{share} of its nodes"]
    for row, line in enumerate(lines[::-1]):
        on_map.picture.add(Text(width / 2, -10 - 14 * row, line, colour if row < 2 else "muted", 11))
    return on_map.picture


def _stops(path: FlowPath) -> list[int]:
    return [*path.nodes[: -1 : 1 + len(path.nodes) // _MOST_SEGMENTS], path.nodes[-1]]


def _whole(
    flow: FlowRecord,
    cut: CutRecord,
    atlas: Atlas | None,
    lit: list[FlowPath],
    stakes: Stakes | None,
    size: tuple[float, float],
) -> Shaded:
    """Draw a cut on the map, or without one on the network."""
    graph, (width, height) = flow.graph, size
    if atlas is None and is_small(graph):
        return numbered(flow, cut, lit, stakes, width, height)
    aside, keys = _INSET_SHARE * width if atlas and needs_inset(cut, atlas) else 0, side_keys(cut)
    shading, left_out = cut_shading(cut, keys), ""
    if stakes:
        marked = [
            Standout(arc, stakes.key(arc), stakes.label(arc)) for arc, _ in stakes.ranked[:_MOST_STAKES]
        ]
        shading = shading._replace(cut_arcs=cut.arcs[:0], standouts=marked)
        if len(marked) < len(stakes.ranked):
            left_out = "Only the edges that matter most are coloured."
    drawn = shaded(graph, [shading], atlas, width - aside, height, flow.tally)
    _add_paths(drawn, flow, lit)
    if stakes and not atlas:
        drawn.picture.add(NOTHING[stakes.kind])  # for the plain edges
    if drawn.on_map and aside:
        add_inset(cut, drawn.on_map, stakes, aside)
    elif drawn.on_map:
        _raise_small_side(drawn.on_map, cut, keys[cut.small_side])
    drawn.picture.name = "cut"
    return drawn._replace(about=together(drawn.about, left_out))


def _raise_small_side(on_map: MapPicture, cut: CutRecord, key: Key) -> None:
    """The cut's edges start at these nodes, and would hide them."""
    nodes = np.setdiff1d(cut.attached[cut.small_side], np.concatenate(cut.terminals))
    if isinstance(on_map.atlas, Places) and not on_map.atlas.is_grid and len(nodes) <= _MOST_RAISED:
        for node, (x, y) in zip(nodes.tolist(), on_map.points(nodes).tolist(), strict=True):
            dot = node_dot(cut.graph, node, Spot(x, y, 3), key._replace(shape="circle"), "muted")
            on_map.picture.add(dot, z=1)


def _add_paths(drawn: Shaded, flow: FlowRecord, paths: list[FlowPath]) -> None:
    picture, on_map = drawn.picture, drawn.on_map
    spots = {} if on_map else whole_spots(flow.graph, picture.width, picture.height)
    for step, path in enumerate(paths, 1):
        for tail, head in pairwise(_stops(path)):
            line = on_map.curve(tail, head, CURRENT_PATH, 1) if on_map else link(spots[tail], spots[head])
            picture.add(glow(line, CURRENT_PATH)._replace(width=6), (step, step), z=2)
            picture.add(line._replace(colour="ink", width=1.3), (step, step), z=3)
