"""From the tree explorer's state to what it shows. This runs on the worker's thread."""

import math
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import NamedTuple

from flowviz._drawing.board import Board
from flowviz._errors import InputError
from flowviz._scenes.tree.board import (
    Pair,
    cuts_board,
    groups_board,
    telling_level,
    with_cuts,
    with_groups,
)
from flowviz._scenes.tree.fold import Outline
from flowviz._scenes.tree.gusfield import gusfield_board
from flowviz._text import count, shorten
from flowviz._trees.build import cut_tree
from flowviz._trees.tree import CutTree
from flowviz._widgets.common.session import Job
from flowviz._widgets.common.state import Options, Shown, State, View

CUTS, GROUPS, GUSFIELD = "Cuts", "Groups", "Gusfield"
CUTS_TRACK = "cuts"

_WIDTH = 480  # of the tree, beside the network
_HINT = "Click two nodes, or the weight of an edge. Their cut opens below."


class Found(NamedTuple):
    outline: Outline
    pair: Pair | None  # that of step 0; the later steps are the listed cuts


TreeShown = Shown[State, Found]


class TreeViews:
    """Builds the tree once."""

    def __init__(self, tree: CutTree | None) -> None:
        self._outline = None if tree is None else Outline(tree)

    def __call__(self, state: State, job: Job) -> TreeShown:
        outline = self._outline = self._outline or _built(state, job)
        state, options = job.with_map(state), Options(state)
        if state.tab == CUTS:
            return _cuts(state, outline)
        if state.tab == GROUPS:
            view, remark = _groups(state, outline, options), "Move the slider to see the groups fall apart."
        else:
            job.status.busy("Running Gusfield's algorithm…")
            view = View(partial(gusfield_board, outline.graph), "gusfield", outline.tree.to_frame)
            remark = "Step with the player to see the tree grow, one cut at a time."
        return Shown(state, view, view.draw(1), options, Found(outline, None), remark)


def pair_on(shown: TreeShown) -> Pair | None:
    """Return the pair whose cut is on screen."""
    outline, step = shown.data.outline, shown.place.step
    return outline.ends(outline.listed[step - 1]) if shown.state.tab == CUTS and step else shown.data.pair


def _built(state: State, job: Job) -> Outline:
    def progress(done: int) -> None:
        job.progress(f"Building the tree: {done:,} of {count(state.net.n_nodes - 1, 'cut')}…")

    job.status.busy("Building the tree…")
    return Outline(cut_tree(state.net, "auto", 1, progress))


def _cuts(state: State, outline: Outline) -> TreeShown:
    """Without a choice, it opens on the most balanced cut, which has a step of its own if it is listed."""
    is_open = (state.source, state.sink, state.opens_at) == (None,) * 3 and CUTS_TRACK not in state.places
    if is_open and not outline.listed and outline.most_telling is not None:
        source, sink = map(outline.label, outline.ends(outline.most_telling))
        state = replace(state, source=source, sink=sink)
    pair, problem = None, ""
    try:
        nodes = [outline.node(label) for label in (state.source, state.sink) if label is not None]
        pair = outline.pair(state.source, state.sink) if len(nodes) == 2 else None
    except InputError as error:  # the tree is still worth showing
        problem = str(error)

    def draw(scale: float) -> Board:
        return with_cuts(
            cuts_board(outline, pair, outline.listed, scale * _WIDTH), outline, pair, state.layout, scale
        )

    view = View(draw, CUTS_TRACK, outline.tree.to_frame, first_step=int(is_open and bool(outline.listed)))
    is_waiting = state.source is not None and state.sink is None
    remark = f"The source is {shorten(state.source)}. Now choose the sink." if is_waiting else _HINT
    return Shown(state, view, draw(1), Options(state), Found(outline, pair), remark, problem)


def _groups(state: State, outline: Outline, options: Options) -> View:
    k = options.given("k")
    k = telling_level(outline) if k is None else math.inf if k == "inf" else k
    if not isinstance(k, Real) or not 0 <= float(k) <= math.inf:
        raise InputError(f"k is an amount of flow, so it must be a number from 0 on, not {shorten(repr(k))}.")
    least: float = options.note("k", k)

    def draw(scale: float) -> Board:
        return with_groups(groups_board(outline, least, scale * _WIDTH), outline, least, state.layout, scale)

    return View(draw, "groups", outline.tree.to_frame)
