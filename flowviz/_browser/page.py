"""A trace as one HTML file that needs neither Python nor a network."""

import os
from base64 import b64encode
from collections.abc import Callable
from functools import partial
from html import escape
from typing import NamedTuple

from flowviz._browser.library import library, web_file
from flowviz._browser.pack import pack
from flowviz._browser.payload import atlas_data, atlases_of, board_data
from flowviz._drawing.atlas.choice import Atlas, chosen_layout
from flowviz._drawing.board import Board
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._files.paths import new_file
from flowviz._progress import progress_bar
from flowviz._scenes.cut.board import cut_board, cut_names
from flowviz._scenes.cut.picture import CutLook, view_of
from flowviz._scenes.cut.stakes import STAKE_NAMES
from flowviz._scenes.names import title_of
from flowviz._scenes.quiz.practice import practice_board
from flowviz._scenes.run.heights import has_numbers
from flowviz._scenes.run.look import Look, usual_view
from flowviz._scenes.run.race import race_board
from flowviz._scenes.run.search import search_board
from flowviz._scenes.run.space import counterpart, from_one_end_first, is_the_papers_pair, space_board
from flowviz._scenes.run.timeline import Timeline, make_timeline, with_moves
from flowviz._scenes.run.whole_run import rounds_board
from flowviz._scenes.run.why import why_board
from flowviz._solver.variants import VARIANTS
from flowviz._trace.flow_record import FlowRecord
from flowviz._trace.record_run import record_of
from flowviz._trace.recording import record_within_limits
from flowviz._trace.traced import Traced

_MOST_CUTS = 11
_POLICY = "default-src 'none'; script-src 'unsafe-inline' blob:; style-src 'unsafe-inline'; img-src data:"
_START = """
const bytes = (id) => Uint8Array.from(atob(document.getElementById(id).textContent), (c) => c.charCodeAt(0));
const waiting = document.querySelector(".fv-waiting");
const fail = (error) => {
  const textContent = `This page could not be drawn (${error.message}).`;
  Object.assign(waiting, { hidden: false, role: "alert", textContent });
};
load("page", bytes("library"), "page.js")
  .then((page) => page.open(bytes("boards"), fail))
  .then(() => Object.assign(waiting, { hidden: true }), fail);
"""


class _View(NamedTuple):
    tab: str
    name: str  # among the tab's views
    draw: Callable[[], Board]
    track: str
    first: int = 0  # the step that it opens on; -1 is the last


def write_exercise(trace: Traced, path: str | os.PathLike[str], overwrite: bool) -> None:
    trace._require_finished()
    run = record_of(trace)
    board = practice_board(run)
    title = f"{run.graph.name} · {board.steps[0].title} by hand"
    task = "Find a maximum flow from {} to {}, and a cut that proves it.".format(
        *run.graph.names(run.terminals)
    )
    with new_file(path, overwrite) as stream:
        stream.write(
            _html(
                title,
                f"{task} Your moves are kept in this browser.",
                [_View("Your turn", "", lambda: board, "practice")],
                upright=practice_board(run, upright=True),
            )
        )


def write_page(
    trace: Traced, path: str | os.PathLike[str], view: str | None, layout: str | None, overwrite: bool
) -> None:
    trace._require_finished()
    timeline = make_timeline(trace)
    with new_file(path, overwrite) as stream:
        run = timeline.run
        subtitle = "From {} to {} with {}. {}.".format(
            *run.graph.names(run.terminals), title_of(run.algorithm.name), run.graph.summary
        )
        if run.has_heights:
            views = _height_views(timeline, Look(view or "network", layout=layout))
        else:
            other = record_within_limits(trace.network, trace._terminals, counterpart(run.method))
            views = _views(timeline, make_timeline(other), view, layout)
        opening = "Search" if view or run.has_heights or fits_whole(run.graph) else "Search space"
        stream.write(_html(run.graph.name, subtitle, views, opening))


def _height_views(timeline: Timeline, look: Look) -> list[_View]:
    looks = {"Network": look}
    if has_numbers(graph := timeline.run.graph):
        looks["Residual network"] = look._replace(residual=True)
    views = [
        _View("Search", name, partial(search_board, timeline, each), "search") for name, each in looks.items()
    ]
    return [*views, *_cut_views(timeline.run.flow, None if fits_whole(graph) else chosen_layout(graph, None))]


def _views(timeline: Timeline, other: Timeline, view: str | None, layout: str | None) -> list[_View]:
    graph = timeline.run.graph
    usual = usual_view(graph) if fits_whole(graph) and layout is None else "map"
    look = Look(view or usual, layout=layout).checked_for(timeline.run)
    whole = look._replace(view="map" if look.view == "map" else "network", levels_only=False).checked(graph)
    offered = [look, whole, Look("layers")]
    if whole.view == "network" and timeline.run.abilities.has_levels:
        offered.insert(2, whole._replace(levels_only=True))
    looks = {"Level graph" if each.levels_only else each.view.capitalize(): each for each in offered}
    if whole.view == "map":
        looks["Depth-first search"] = whole._replace(show="dfs")
        looks["All rounds"] = whole._replace(summed=True)
    elif is_small(graph):
        looks["Residual network"] = whole._replace(residual=True)
        looks["Both"] = whole._replace(residual="beside")
    by_move = with_moves(timeline)
    first = 0 if fits_whole(graph) else by_move.views[0].end
    views = [
        _View("Search", name, partial(search_board, by_move, each, name == "Map"), "search", first)
        for name, each in looks.items()
    ]
    if is_the_papers_pair(timeline.run.method, other.run.method):
        views.append(_View("Search space", "Growth", partial(why_board, timeline, other, whole), "growth"))
    views.append(_View("Search space", "All the work", partial(space_board, timeline, other, whole), "space"))
    plain, balanced = from_one_end_first(timeline, other)
    is_dinitz = plain.run.method == VARIANTS["dinitz"] and is_the_papers_pair(
        plain.run.method, balanced.run.method
    )
    runs = (balanced.run, plain.run) if is_dinitz else (timeline.run, None)
    views.append(_View("Search space", "Round by round", partial(rounds_board, *runs), "rounds"))
    views += _cut_views(timeline.run.flow, chosen_layout(graph, layout) if whole.view == "map" else None)
    race = partial(race_board, (plain, balanced), (plain, balanced), whole)
    return [*views, _View("Race", "", race, "race", -1)]


def _cut_views(flow: FlowRecord, layout: str | None) -> list[_View]:
    """Each cut is a board of its own, so a large network gets only the first and the last."""
    named = list(zip(cut_names(flow.cuts), flow.cuts.listed, strict=True))
    n_first = _MOST_CUTS if fits_whole(flow.graph) else 1
    if len(named) > n_first:
        named = [*named[:n_first], named[-1]]
    looks = [(name, cut, CutLook(layout=layout)) for name, cut in named]
    first = named[0][1]
    if view_of(flow, first, looks[0][2]) == "close-up":
        looks.append(("On the map", first, CutLook("map", layout=layout)))
    if fits_whole(flow.graph):
        looks += [
            (name, first, CutLook(colour=colour, layout=layout)) for name, colour in STAKE_NAMES.items()
        ]
    return [_View("Cut", name, partial(cut_board, flow, cut, look), "cut") for name, cut, look in looks]


def _packed(views: list[_View], opening: str, upright: Board | None) -> bytes:
    drawn, atlases = [], dict[str, Atlas]()
    with progress_bar(len(views), "view") as bar:
        for tab, name, draw, track, first in views:
            board = draw()
            atlases |= atlases_of(board)
            place = {"tab": tab, "name": name, "track": track, "first": first % len(board.steps)}
            drawn.append(place | {"board": board_data(board, track)})
            bar.update()
        data = {
            "views": drawn,
            "opening": opening or views[0].tab,
            "upright": upright and board_data(upright, views[0].track),
            "atlases": {name: atlas_data(atlas) for name, atlas in atlases.items()},
        }
        return pack(data)


def _html(
    title: str, subtitle: str, views: list[_View], opening: str = "", upright: Board | None = None
) -> bytes:
    """On a narrow screen, any `upright` board takes the place of the only view."""
    title, subtitle, boards = escape(title), escape(subtitle), _packed(views, opening, upright)
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>{web_file("style.css")}{web_file("page.css")}</style>
<body>
<main class="fv-frame">
<header><h1>{title}</h1><p>{subtitle}</p></header>
<nav><div role="tablist"></div><select aria-label="View" hidden></select></nav>
<div class="fv-screen"><p class="fv-waiting">Loading the pictures. They need JavaScript.</p></div>
</main>
<script type="text/plain" id="library">{b64encode(library().content).decode()}</script>
<script type="text/plain" id="boards">{b64encode(boards).decode()}</script>
<script type="module">{web_file("boot.js")}{_START}</script>
</body>
</html>
""".encode("utf-8", "xmlcharrefreplace")
