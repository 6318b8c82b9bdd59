"""The tabs that show a run. Each is a function from a state to a view, and touches no control."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import pandas as pd

from flowviz._drawing.board import Board
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._jit import is_ready
from flowviz._network.terminals import find_terminals
from flowviz._scenes.cut.board import cut_board, cut_names
from flowviz._scenes.cut.picture import CutLook
from flowviz._scenes.cut.stakes import STAKE_NAMES
from flowviz._scenes.pairs.against import against_board
from flowviz._scenes.run.heights import has_numbers
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.race import Lanes, race_board
from flowviz._scenes.run.search import search_board
from flowviz._scenes.run.space import counterpart, largest_round, space_board
from flowviz._scenes.run.timeline import with_moves
from flowviz._scenes.run.whole_run import rounds_board
from flowviz._scenes.run.why import first_round, why_board
from flowviz._sentence import together
from flowviz._solver.abilities import abilities_of
from flowviz._solver.dinitz import advance
from flowviz._solver.variants import VARIANTS, searching
from flowviz._trace.flow_record import CutRecord
from flowviz._trace.growth import growth_of
from flowviz._trees.build import cut_tree
from flowviz._widgets.common.literals import algorithm_from
from flowviz._widgets.common.state import YES_OR_NO, Options, View
from flowviz._widgets.flow.run import Progress, Run, without_paths
from flowviz._widgets.flow.state import FlowState

SEARCH_TRACK = "search"
TREE_CUT = "tree"  # as the option `cut`: that of a Gomory-Hu tree
_SHOWS = {"Scanned": "scanned", "All seen": "seen", "Depth-first": "dfs"}
_EDGES = {"Flow / capacity": False, "Residual network": True, "Side by side": "beside"}


class Request(NamedTuple):
    """What a tab works from."""

    state: FlowState
    run: Run
    options: Options
    progress: Progress
    meanwhile: Callable[[View], None]  # takes what to show if the rest is slow


def search(request: Request) -> View:
    state, run, options = request[:3]
    record, abilities = run.timeline.run, abilities_of(run.algorithm)
    view = "network"
    if not abilities.has_heights:
        whole = {"Network": "network"} | ({"Level graph": "levels"} if abilities.has_levels else {})
        views = {"Map + layers": "both", "Map": "map"} if state.is_mapped else whole
        view = options.pick("view", views | {"Layers": "layers"})
    if view in ("both", "map"):
        look = Look(
            "map", False, options.pick("show", _SHOWS), options.pick("summed", YES_OR_NO), state.layout
        )
    elif abilities.has_heights:
        look = Look(view, has_numbers(record.graph) and options.pick("residual", _EDGES))
    elif is_small(run.net):
        look = Look(view, options.pick("residual", _EDGES), counts=options.pick("counts", YES_OR_NO))
    else:
        look = Look(view)
    draw = partial(search_board, with_moves(run.timeline, look.counts), look, view == "both")
    return View(draw, SEARCH_TRACK, run.trace.to_frame)


def opening_step(state: FlowState, run: Run) -> int:
    """A large network shows only two dots before the search, so it opens on a finished round."""
    if fits_whole(run.net) or abilities_of(run.algorithm).has_heights:
        return 0
    return run.timeline.view_of(largest_round(run.timeline, run.timeline) if state.typical else 1).end


def search_space(request: Request) -> View:
    state, run, options = request[:3]
    # Other algorithms than Dinitz's have rounds of their own, which cannot be set side by side.
    has_growth = abilities_of(run.algorithm).has_levels
    views = {"Growth": "growth"} if has_growth else {}
    view = options.pick("view", views | {"All the work": "work", "Round by round": "rounds"})
    if view == "rounds":
        return _round_by_round(request)
    look = Look(
        "network", show=options.pick("show", _SHOWS) if state.is_mapped else "scanned", layout=state.layout
    )

    def draw_first_round(_scale: float) -> Board:
        # Once it is compiled, the solver has the whole comparison about as soon as NumPy has one round.
        pays = has_growth and run.trace.rounds[0].distance and not is_ready(advance)
        return first_round(run.timeline, growth_of(run.trace, 1)[0] if pays else None, look)

    if state.is_mapped:
        request.meanwhile(View(draw_first_round, "interim", run.trace.to_frame))
    lanes = _both_ways(request)
    draw = partial(why_board if view == "growth" else space_board, *lanes, look)
    return View(draw, "growth" if view == "growth" else "space", partial(_table, run, lanes))


def _round_by_round(request: Request) -> View:
    """Plain Dinitz saves nothing, so it shows the run that the other views set beside it."""
    run = request.run
    own, plain = run.timeline, None
    if abilities_of(run.algorithm).has_switches:
        plain = run.under(VARIANTS["dinitz"], request.progress).run
        own = own if own.run.two_ended or own.run.method.skip else _both_ways(request)[1]
    return View(partial(rounds_board, own.run, plain), "rounds", run.traces[own.run.algorithm].to_frame)


def cut(request: Request) -> View:
    state, run, options = request[:3]
    flow = run.timeline.run.flow
    choices: dict[str, int | str] = {name: rank for rank, name in enumerate(cut_names(flow.cuts), 1)}
    if options.given("cut") == TREE_CUT:
        choices = {"The tree's cut": TREE_CUT, **choices}
    if (which := options.pick("cut", choices)) == TREE_CUT:
        tree = state.tree or cut_tree(run.net, "auto", 1, lambda _: request.progress("Building the tree…"))
        shown = CutRecord(tree.cut(run.trace.source, run.trace.sink))
    else:
        shown = flow.cuts.listed[which - 1]
    colour = options.pick("colour", {"The cut": "sides"} | STAKE_NAMES)
    views = {"Automatic": None, "Close-up": "close-up", "Map" if state.is_mapped else "Network": "network"}
    look, table = CutLook(options.pick("view", views), colour, state.layout), shown.result.to_frame
    if colour != "sides":
        found = flow.bottlenecks(
            lambda done, total: request.progress(f"Trying edge {done + 1:,} of {total:,}…")
        )
        table = partial(found.to_frame, run.net)
    return View(
        partial(cut_board, flow, shown, look), f"cut {which} {colour}", table
    )  # each opens on its claim


def race(request: Request) -> View:
    """It opens on the result. Play starts again from the beginning."""
    state, run, options = request[:3]
    usual = _both_ways(request)
    left, right = (
        options.note(
            side, searching(algorithm_from(options.given(side, lane.run.algorithm), run.net, run.algorithm))
        )
        for side, lane in zip(("left", "right"), usual, strict=True)
    )
    lanes = run.under(left, request.progress), run.under(right, request.progress)
    draw = partial(race_board, lanes, usual, Look("network", layout=state.layout))
    return View(draw, f"race {left.name} {right.name}", partial(_table, run, lanes), first_step=-1)


def against(request: Request) -> View:
    state, run = request[:2]
    assert state.typical is not None
    other = Run(
        run.net, find_terminals(run.net, *state.typical), without_paths(run.algorithm), request.progress
    )
    *pair, story = state.story

    def draw(scale: float) -> Board:
        board = against_board(
            run.timeline,
            other.timeline,
            "a typical pair",
            state.layout,
            500 * scale,
            215 * scale,
            by_round=True,
        )
        is_its_pair = pair == [state.source, state.sink]  # the user may have chosen others since
        return replace(board, about=together(board.about, "\n\n", story)) if is_its_pair else board

    def table() -> pd.DataFrame:
        frames = [
            each.trace.to_frame().assign(pair=name) for each, name in ((run, "this"), (other, "typical"))
        ]
        return pd.concat(frames, ignore_index=True)

    return View(draw, "against", table)


def _both_ways(request: Request) -> Lanes:
    """Return the run from the source only, and the one from both ends."""
    own = request.run.timeline
    other = request.run.under(counterpart(own.run.method), request.progress)
    return (other, own) if own.run.two_ended else (own, other)


def _table(run: Run, lanes: Lanes) -> pd.DataFrame:
    from flowviz.figures._runs import table_of

    return table_of([run.traces[lane.run.algorithm] for lane in lanes])
