"""The picture of a cut, in the view that suits its network."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from flowviz._checks import one_of
from flowviz._drawing.atlas.choice import Atlas, atlas_of, check_layout
from flowviz._drawing.atlas.disk import Disk
from flowviz._drawing.atlas.places import Places
from flowviz._drawing.legend import Key
from flowviz._drawing.map_picture import MapPicture, map_height
from flowviz._drawing.nodes import glow, link
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import Patch, Picture, Text
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._drawing.step_legends import drawn_keys
from flowviz._drawing.whole import whole_spots
from flowviz._errors import InputError
from flowviz._scenes.cut.close_up.picture import close_up, has_small_side
from flowviz._scenes.cut.close_up.stage import FLOW_COLOUR
from flowviz._scenes.cut.image import image_and_sides, is_image
from flowviz._scenes.cut.inset import add_inset, needs_inset
from flowviz._scenes.cut.matching import is_matching, matching_claim, matching_proof, pairs_picture
from flowviz._scenes.cut.numbered import numbered
from flowviz._scenes.cut.stakes import Stakes
from flowviz._scenes.cut.words import ENDS, claim, company, proof, unconnected
from flowviz._scenes.keys import RING, SIDE_KEYS, UNATTACHED, terminal_roles
from flowviz._scenes.shading import Shaded, Shading, as_drawn, shaded
from flowviz._sentence import Words, together
from flowviz._text import count, percent
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord

VIEWS = ("close-up", "network", "map", "pairs")

_MOST_SEGMENTS = 300  # of one path
_MOST_STAKES = 900  # edges on a map
_DISK_SHARE, _PLACES_SHARE, _NARROWEST_LOCATED = 0.17, 0.28, 560  # of the small map beside a close-up
_MOST_ROUTES = 4
_INSET_SHARE = 0.38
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
    legend: list[Key]
    claim: Words
    reason: Words
    about: Words
    numbers: str  # what those on the edges mean, if there are any
    stakes: Stakes | None


def cut_shading(cut: CutRecord) -> Shading:
    return Shading(list(zip(cut.attached, SIDE_KEYS, strict=True)), terminal_roles(cut.terminals), cut.arcs)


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
    return "close-up" if has_small_side(cut) and not (isinstance(atlas, Places) and atlas.own) else "map"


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
    numbers *= view == "network" and is_small(flow.graph)
    pictures = [each.picture for each in drawn]
    legend = drawn_keys([*dict.fromkeys(key for each in drawn for key in each.legend)], pictures)
    about = drawn[-1].about
    if not stakes:
        about = together(company(flow, cut), "" if view == "pairs" else unconnected(cut), about)
    return CutScene(pictures, legend, *told, about, numbers, stakes)


def _located_close_up(
    flow: FlowRecord,
    cut: CutRecord,
    layout: str | None,
    lit: list[FlowPath],
    stakes: Stakes | None,
    size: tuple[float, float],
) -> Shaded:
    """Where there is room, a small map beside the close-up shows where its small side lies."""
    width, height = size
    if width < _NARROWEST_LOCATED or fits_whole(flow.graph):
        return close_up(flow, cut, lit, stakes, width, height)
    atlas = atlas_of(flow.graph, layout)
    aside = width * (_PLACES_SHARE if isinstance(atlas, Places) else _DISK_SHARE)
    drawn = close_up(flow, cut, lit, stakes, width - aside, height)
    locator = _locator(flow, cut, atlas, aside - 8, height - 90)
    drawn.picture.include(locator, drawn.picture.width + 8, (height + 44 - locator.height) / 2)
    drawn.picture.width = width
    return drawn


def _locator(flow: FlowRecord, cut: CutRecord, atlas: Atlas, width: float, height: float) -> Picture:
    side, nodes = cut.small_side, cut.attached[cut.small_side]
    on_map = MapPicture(atlas, width, map_height(atlas, width, height))
    colour, is_placed = text_colour(SIDE_KEYS[side].colour), isinstance(atlas, Places)
    on_map.paint(Patch(cut.attached[1 - side], "untouched", SIDE_KEYS[1 - side].text))
    on_map.paint(Patch(nodes, colour, SIDE_KEYS[side].text))
    for path in flow.paths(_MOST_ROUTES) if is_placed else ():
        for tail, head in pairwise(_stops(path)):
            on_map.picture.add(on_map.curve(tail, head, FLOW_COLOUR, 1.6))
    on_map.add_names(terminal_roles(flow.terminals))
    share = percent(len(nodes), flow.graph.n_nodes)
    lines = ["The whole network:", f"the {ENDS[side]} side is", f"{share} of its nodes"]
    for row, line in enumerate(lines[::-1]):
        on_map.picture.add(Text(width / 2, -10 - 14 * row, line, colour if row < 2 else "muted", 11))
    if isinstance(atlas, Disk):
        lines = ["Centre: high degrees", *["Wedges: communities"] * atlas.shows_sectors]
        for row, line in enumerate(lines):
            on_map.picture.add(Text(width / 2, on_map.picture.height + 10 + 14 * row, line, "muted", 10.5))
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
        drawn = numbered(flow, cut, lit, stakes, width, height)
    else:
        aside = _INSET_SHARE * width if atlas and needs_inset(cut, atlas) else 0
        shading = cut_shading(cut)._replace(cut_arcs=cut.arcs[:0]) if stakes else cut_shading(cut)
        drawn = shaded(graph, [shading], atlas, width - aside, height, UNATTACHED.text)
        _add_paths(drawn, flow, lit)
        if stakes:
            drawn = _with_stakes(drawn, stakes)
        if aside and drawn.on_map:
            add_inset(cut, drawn.on_map, stakes, aside)
            drawn.legend.extend(drawn_keys([RING], [drawn.picture]))
    drawn.picture.name = "cut"
    sides = [
        key._replace(text=f"{key.text}: {count(len(nodes), 'node')}")
        for key, nodes in zip(as_drawn(SIDE_KEYS, atlas), cut.attached, strict=True)
    ]
    if cut.n_unattached and not stakes:
        rest = UNATTACHED._replace(text=f"{UNATTACHED.text}: {count(cut.n_unattached, 'node')}")
        sides += as_drawn([rest._replace(colour=atlas.ground) if atlas else rest], atlas)
    return drawn._replace(legend=[*sides, *drawn.legend])


def _with_stakes(drawn: Shaded, stakes: Stakes) -> Shaded:
    graph, (picture, legend, about, on_map) = stakes.flow.graph, drawn
    spots = {} if on_map else whole_spots(graph, picture.width, picture.height)
    arcs = np.array([stake.arc for stake in stakes.ranked[:_MOST_STAKES]], dtype=np.intp)[::-1]
    for arc, tail, head in zip(arcs.tolist(), *graph.ends(arcs).tolist(), strict=True):
        look = stakes.colour(arc), 2.6 if len(arcs) < 100 else 1.2
        picture.add(on_map.curve(tail, head, *look) if on_map else link(spots[tail], spots[head], *look), z=1)
    if len(arcs) < len(stakes.ranked):
        about = together(about, "Only the edges that matter most are coloured.")
    return Shaded(picture, [*stakes.legend, *legend], about, on_map)


def _add_paths(drawn: Shaded, flow: FlowRecord, paths: list[FlowPath]) -> None:
    picture, on_map = drawn.picture, drawn.on_map
    spots = {} if on_map else whole_spots(flow.graph, picture.width, picture.height)
    for step, path in enumerate(paths, 1):
        for tail, head in pairwise(_stops(path)):
            line = (
                on_map.curve(tail, head, "ink", 1.3) if on_map else link(spots[tail], spots[head], "ink", 1.3)
            )
            picture.add(glow(line)._replace(width=6), (step, step), z=2)
            picture.add(line, (step, step), z=3)
