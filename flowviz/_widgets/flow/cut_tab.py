"""The Cut tab: one minimum cut at a time, and what widening or losing each edge would do."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from flowviz._drawing.board import Board
from flowviz._scenes.cut.board import cut_board, cut_names
from flowviz._scenes.cut.picture import CutLook, view_of
from flowviz._scenes.cut.stakes import STAKE_NAMES
from flowviz._solver.cut import Cut
from flowviz._trace.flow_record import CutRecord, FlowRecord
from flowviz._widgets.common.controls import button, column, dropdown, row, set_visible
from flowviz._widgets.common.download import Recipe
from flowviz._widgets.flow.run import Run
from flowviz._widgets.flow.tabs import Tab


class CutTab(Tab):
    title, track = "Cut", "cut"

    def __init__(self, mapped: bool, redraw: Callable[[], None]) -> None:
        self.wanted: Cut | None = None  # to open on, if it is a cut of the next flow
        self._redraw, self._filling = redraw, False
        self._flow: FlowRecord | None = None
        self._cuts: list[CutRecord] = []
        self.which = dropdown("Which cut", {"Cut 1": 0}, self._picked)
        self.colour = dropdown("Show", {"The cut": "sides"} | STAKE_NAMES, redraw)
        views = {"Automatic": "", "Close-up": "close-up", "Map" if mapped else "Network": "network"}
        self.view = dropdown("View:", views, redraw)
        self._arrows = (
            button("‹", partial(self._step, -1), "The cut before, towards the source"),
            button("›", partial(self._step, 1), "The next cut, towards the sink"),
        )
        self.controls = row(self._arrows[0], self.which.add_class("fv-roomy"), self._arrows[1], self.colour)
        self.options = column(self.view)

    def board(self, run: Run, layout: str | None) -> Board:
        flow = run.timeline.run.flow
        if (wanted := self.wanted) is not None and _has_ends_of(CutRecord(wanted), flow):
            self._list_cuts(flow, CutRecord(wanted))
            self.wanted = None
        elif flow is not self._flow:  # another algorithm's flow has the same cuts, so the choice stays
            self._list_cuts(flow, self._cuts[self.which.value] if self._cuts else None)
        if self.colour.value != "sides":
            flow.bottlenecks(lambda done, total: run.progress(f"Trying edge {done + 1:,} of {total:,}…"))
        return cut_board(flow, self._cuts[self.which.value], self._look(layout))

    def track_of(self, run: Run) -> str:
        return f"{self.track} {self.which.value} {self.colour.value}"  # each opens on its own claim

    def recipe(self, run: Run, step: int, layout: str | None) -> Recipe:
        flow, place, look = run.timeline.run.flow, self.which.value, self._look(layout)
        cut = self._cuts[place]
        options: dict[str, Any] = {"view": view_of(flow, cut, look), "layout": layout}
        options |= {"colour": look.colour} if look.colour != "sides" else {}
        if place in (0, len(self._cuts) - 1):
            return run.recipe("cut", nearest="sink" if place else "source", **options)
        cuts = f"{run.code_of(run.trace)}.flow.cuts()"
        code = f"list({cuts})[{place}]" if flow.cuts.complete else f"dict(zip(range(100), {cuts}))[{place}]"
        if place >= len(flow.cuts.listed) - 1:
            code = f"fv.gomory_hu(net).cut({run.trace.source!r}, {run.trace.sink!r})"
        return Recipe("cut", cut.result, code, options=tuple(options.items()))

    def _look(self, layout: str | None) -> CutLook:
        return CutLook(self.view.value or None, self.colour.value, layout)

    def _list_cuts(self, flow: FlowRecord, wanted: CutRecord | None) -> None:
        cuts, names, place = [*flow.cuts.listed], cut_names(flow.cuts), 0
        if wanted is not None and _has_ends_of(wanted, flow):
            same = (i for i, cut in enumerate(cuts) if np.array_equal(cut.full_arcs, wanted.full_arcs))
            if (found := next(same, None)) is None:
                place = len(cuts) - 1
                cuts.insert(place, wanted)
                names.insert(place, "A later cut")
            else:
                place, cuts[found] = found, wanted
        self._flow, self._cuts, self._filling = flow, cuts, True
        try:
            self.which.options = [(name, index) for index, name in enumerate(names)]
            self.which.value = place
        finally:
            self._filling = False
        for arrow in self._arrows:
            set_visible(arrow, len(cuts) > 1)

    def _picked(self) -> None:
        if not self._filling:
            self._redraw()

    def _step(self, by: int) -> None:
        self.which.value = (self.which.value + by) % len(self.which.options)


def _has_ends_of(cut: CutRecord, flow: FlowRecord) -> bool:
    same_terminals = all(map(np.array_equal, cut.terminals, flow.terminals))
    return cut.graph.network is flow.graph.network and same_terminals
