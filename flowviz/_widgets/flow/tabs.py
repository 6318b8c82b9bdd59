"""The explorer's tabs: each has its own controls, and makes a board from the current run."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import ipywidgets
import numpy as np

from flowviz._drawing.board import Board
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals
from flowviz._scenes.pairs.against import against_board
from flowviz._scenes.run.heights import has_numbers
from flowviz._scenes.run.look import Look, usual_view
from flowviz._scenes.run.race import SIDES, Lanes, race_board, race_times
from flowviz._scenes.run.search import search_board
from flowviz._scenes.run.space import counterpart, largest_round, shared_rounds, space_board
from flowviz._scenes.run.timeline import with_moves
from flowviz._scenes.run.why import first_half, why_board
from flowviz._sentence import Words, together
from flowviz._solver.variants import VARIANTS, Method, TextbookPushRelabel, Traceable, Variant
from flowviz._widgets.common.controls import checkbox, column, dropdown, row, set_visible
from flowviz._widgets.common.download import Computed, Recipe
from flowviz._widgets.flow.lane import LaneMenu
from flowviz._widgets.flow.run import Run

_SHOWS = {"Scanned": "scanned", "All seen": "seen", "Depth-first": "dfs"}


class Tab(ABC):
    """One tab. Its `track` names its position on the slider. `layout` is None where no map is drawn."""

    title: str
    track: str
    needs_searches = False  # then push-relabel does not get this tab
    controls: ipywidgets.Widget  # beside the tabs
    options: ipywidgets.Widget | None = None  # in the More menu
    panel: ipywidgets.Widget | None = None  # above the picture
    on_node: Callable[[int], None] | None = None  # if set, a click on a node comes here and sets no terminal

    @abstractmethod
    def board(self, run: Run, layout: str | None) -> Board: ...

    @abstractmethod
    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        """Say how to draw what the tab shows at a step."""

    def board_without_run(self, net: Network, problem: InputError) -> Board | None:
        """Return what the tab can show although there is no flow, if anything."""
        return None

    def interim_board(self, run: Run, layout: str | None) -> Board | None:
        """Return what to show meanwhile, if `board` has to run another algorithm and that takes long."""
        return None

    def first_step(self, board: Board) -> int:
        return 0

    def track_of(self, run: Run) -> str:
        return self.track


class SearchTab(Tab):
    title, track = "Search", "search"

    def __init__(self, graph: Graph, mapped: bool, redraw: Callable[[], None], costliest_first: bool) -> None:
        self._costliest_first = costliest_first
        views = (
            {"Map + layers": "both", "Map": "map"}
            if mapped
            else {"Network": "network", "Level graph": "levels"}
        )
        self.view = dropdown(
            "View:", views | {"Layers": "layers"}, redraw, None if mapped else usual_view(graph)
        )
        self.residual = dropdown(
            "Edges:", {"Flow / capacity": False, "Residual network": True, "Side by side": "beside"}, redraw
        )
        self.show, self.summed = dropdown("Colour:", _SHOWS, redraw), checkbox("Sum rounds", redraw)
        self.counts = checkbox("Counts", redraw)
        self.controls, self.options = (
            row(),
            column(self.view, self.residual, self.counts, self.show, self.summed),
        )
        self._offer_options(is_small(graph), has_heights=False)

    def board(self, run: Run, layout: str | None) -> Board:
        record, look = run.timeline.run, self._look(run, layout)
        numbered = has_numbers(record.graph) if record.has_heights else is_small(run.net)
        self._offer_options(numbered, record.has_heights)
        with_layers = look.view == "map" and self.view.value == "both"
        return search_board(with_moves(run.timeline, look.counts), look, with_layers)

    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        changed = {k: v for k, v in self._look(run, layout)._asdict().items() if v != Look._field_defaults[k]}
        return run.recipe("step", step, **changed)

    def opening_step(self, run: Run) -> int:
        """A large network shows only two dots before the search, so it opens on a finished round."""
        if fits_whole(run.net) or run.timeline.run.has_heights:
            return 0
        timeline = run.timeline
        return timeline.view_of(largest_round(timeline, timeline) if self._costliest_first else 1).end

    def _look(self, run: Run, layout: str | None) -> Look:
        record, view = run.timeline.run, self.view.value
        if record.has_heights:
            return Look("network", self.residual.value if has_numbers(record.graph) else False)
        if view == "levels" and not isinstance(record.algorithm, Variant):
            view = "network"
        if view in ("both", "map"):
            return Look("map", False, self.show.value, self.summed.value, layout)
        return Look(view, self.residual.value, counts=self.counts.value)

    def _offer_options(self, numbered: bool, has_heights: bool) -> None:
        on_map = self.view.value in ("both", "map") and not has_heights
        for control in (self.show, self.summed):
            set_visible(control, on_map)
        set_visible(self.view, not has_heights)
        set_visible(self.residual, numbered and not on_map)
        set_visible(self.counts, numbered and not on_map and not has_heights)


class SpaceTab(Tab):
    title, track = "Search space", "space"
    needs_searches = True

    def __init__(self, mapped: bool, redraw: Callable[[], None]) -> None:
        self.view = dropdown("View:", {"Growth": "growth", "All the work": "work"}, redraw)
        self.show = dropdown("Colour:", _SHOWS, redraw)
        self.controls, self.options = row(), column(self.view, self.show)
        set_visible(self.show, mapped)

    def track_of(self, run: Run) -> str:
        return "growth" if self._shows_growth(run) else self.track

    def board(self, run: Run, layout: str | None) -> Board:
        set_visible(self.view, isinstance(run.trace._variant, Variant))
        make = why_board if self._shows_growth(run) else space_board
        return make(*_both_ways(run), Look("network", show=self.show.value, layout=layout))

    def interim_board(self, run: Run, layout: str | None) -> Board | None:
        return first_half(run.timeline, Look("map", show=self.show.value, layout=layout)) if layout else None

    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        rounds, growth = shared_rounds(*_both_ways(run)), self._shows_growth(run)
        if growth and rounds[step] < run.timeline.run.n_rounds:
            return run.recipe("growth", rounds[step])
        shown = rounds[step] if growth else rounds[step - 1] if step else None
        return run.recipe(
            "search", shown, bars=True, **{"show": self.show.value, "layout": layout} if layout else {}
        )

    def _shows_growth(self, run: Run) -> bool:
        """Other algorithms than Dinitz's have rounds of their own, which cannot be set side by side."""
        return self.view.value == "growth" and isinstance(run.trace._variant, Variant)


class RaceTab(Tab):
    title, track = "Race", "race"
    needs_searches = True

    def __init__(self, method: Traceable, redraw: Callable[[], None]) -> None:
        self._menus = [
            LaneMenu(side, lane, redraw) for side, lane in zip(SIDES, _rivals(method), strict=True)
        ]
        self.controls = row(*(each.widget for each in self._menus))

    def enter(self, method: Traceable) -> None:
        """Race a method against its counterpart."""
        for each, lane in zip(self._menus, _rivals(method), strict=True):
            each.show(lane)

    def board(self, run: Run, layout: str | None) -> Board:
        return race_board(self._lanes(run), _both_ways(run), Look("network", layout=layout))

    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        left, right = map(with_moves, self._lanes(run))
        now = int(race_times((left, right), Look("network", layout=layout))[: step + 1][-1])
        return run.recipe("race", right.run.algorithm, scanned=now, layout=layout, variant=left.run.algorithm)

    def first_step(self, board: Board) -> int:
        """Open on the result. Play starts again from the beginning."""
        return len(board.steps) - 1

    def _lanes(self, run: Run) -> Lanes:
        left, right = (each.method for each in self._menus)
        return run.under(left), run.under(right)


class Comparison(NamedTuple):
    """What a survey knows about one of its pairs."""

    typical: Terminals
    pair: Terminals
    story: Words


class AgainstTab(Tab):
    """Only in the explorer that a survey opens, which knows what is typical."""

    title, track = "Against a typical pair", "against"
    needs_searches = True

    def __init__(self, comparison: Comparison) -> None:
        self.controls, self.comparison = row(), comparison

    def board(self, run: Run, layout: str | None) -> Board:
        typical, pair, story = self.comparison
        board = against_board(run.timeline, run.between(typical).timeline, "a typical pair", layout)
        if all(map(np.array_equal, run.terminals, pair)):  # the user may have chosen others since
            board.about = together(board.about, "\n\n", story)
        return board

    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        other = run.between(self.comparison.typical).trace
        return run.recipe("search", compare=Computed(other, run.code_of(other)), layout=layout)


def _rivals(method: Traceable) -> list[Method]:
    if isinstance(method, TextbookPushRelabel):  # it does not race
        method = VARIANTS["dinitz_opt"]
    return sorted((method, counterpart(method)), key=lambda lane: lane.bidirectional)


def _both_ways(run: Run) -> Lanes:
    """Return the run from the source only, and the one from both ends."""
    own, other = run.timeline, run.under(counterpart(run.timeline.run.method))
    return (other, own) if own.run.two_ended else (own, other)
