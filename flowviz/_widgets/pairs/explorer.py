"""The pair explorer: survey many pairs, select some, and open one to see why it is hard."""

from collections.abc import Iterable
from html import escape
from typing import Any, NamedTuple

import ipywidgets
import numpy as np
import pandas as pd

from flowviz._browser.payload import board_json
from flowviz._checks import some_of, whole
from flowviz._errors import InputError
from flowviz._experiments.survey import Survey
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._network.terminals import terminal_label
from flowviz._scenes.pairs.bars import bars_board
from flowviz._scenes.pairs.story import swap_remark, where_the_work_went
from flowviz._solver.variants import VARIANTS
from flowviz._text import shorten
from flowviz._widgets.common.board_view import BoardView
from flowviz._widgets.common.controls import PAIR_KINDS
from flowviz._widgets.common.download import FigureButton, Recipe
from flowviz._widgets.common.status import Status
from flowviz._widgets.common.worker import Worker
from flowviz._widgets.flow.explorer import Explorer
from flowviz._widgets.pairs.plots import PairPlots
from flowviz._widgets.pairs.views import PairsView, SourceView, View

_MOST_PAIRS = 25_000  # of each kind: a browser cannot draw many more points


def explore_pairs(
    net: Any, *, kinds: Iterable[str] | str = ("low", "high", "uniform"), count: int = 200, seed: int = 0
) -> "PairExplorer":
    """Survey `count` random pairs of each kind, and show which are hard and why. For more, use `survey`."""
    chosen, count = some_of("kinds", kinds, PAIR_KINDS), whole("count", count, 1, _MOST_PAIRS)
    return PairExplorer(as_network(net), chosen, count, whole("seed", seed, 0))


class _Shown(NamedTuple):
    """What is on screen. A view's survey grows in order, so a row of the plots is a place in the survey."""

    view: View
    survey: Survey

    @property
    def n_rows(self) -> int:
        return len(self.survey._rows["dinitz_opt"].pair)


class PairExplorer(ipywidgets.VBox):
    """The widget that `explore_pairs` returns. It computes in the background, and reading from it waits."""

    def __init__(self, net: Network, kinds: list[Any], count: int, seed: int) -> None:
        self._net, self._story, self._status = net, Status(), Status()
        self._shown: _Shown | None = None
        self._explorer: Explorer | None = None
        self._outdated = False
        self._swapped = ""  # of the opened pair: it takes a flow, so a repaint must not work it out again
        self._painter = Worker(self._status.problem)
        self._views = [PairsView(net, self._redraw, kinds, count, seed), SourceView(net, self._redraw)]
        self._tabs = ipywidgets.Tab([v.controls for v in self._views], titles=[v.title for v in self._views])
        self._tabs.observe(lambda _: self._switch(), "selected_index")
        self._plots, self._bars = PairPlots(self._open), BoardView(lambda _: None)
        self._plots.observe(lambda _: self._painter.submit(self._paint), "selected")
        self._download, self._below = FigureButton(self._recipe), ipywidgets.VBox()
        title = (
            f"<b>{escape(shorten(net.name, 60))} · which pairs are hard?</b> <span>{net._summary()}</span>"
        )
        super().__init__(
            [
                ipywidgets.HTML(title).add_class("fv-title"),
                self._tabs,
                self._plots,
                self._story.add_class("fv-story").add_class("fv-quiet"),
                self._download,
                self._status.add_class("fv-quiet"),
                self._bars.add_class("fv-pair-bars"),
                self._below.add_class("fv-opened"),
            ]
        )
        for name in ("fv-explorer", "fv-pairs", "mathjax_ignore", "tex2jax_ignore"):
            self.add_class(name)
        self._view.start()

    @property
    def survey(self) -> Survey:
        """The survey of the open tab, once it is complete."""
        self._view.worker.wait()
        self._painter.wait()
        return self._on_screen().survey

    def to_frame(self, *, selected: bool = False) -> pd.DataFrame:
        """List the survey's rows, or only those of the selected pairs."""
        frame = self.survey.to_frame()
        return frame[frame["pair"].isin(self._plots.selected)].reset_index(drop=True) if selected else frame

    def close(self) -> None:
        """Remove the widget, and stop its work."""
        for view in self._views:
            view.worker.stop()
        super().close()

    def __repr__(self) -> str:
        return f"<Pair explorer of {self._net.name}: run this cell in Jupyter to use it>"

    @property
    def _view(self) -> View:
        return self._views[self._tabs.selected_index or 0]

    def _on_screen(self) -> _Shown:
        if self._shown is None or self._shown.view is not self._view:
            raise InputError("No pairs have been surveyed yet. See the message under the controls.")
        return self._shown

    def _recipe(self) -> Recipe:
        view, survey = self._on_screen()
        return view.recipe(survey)

    def _switch(self) -> None:
        if not self._view.started:
            self._view.start()
        self._redraw(self._view)

    def _redraw(self, view: View) -> None:
        if view is self._view:
            self._outdated = True
            self._painter.submit(self._paint)

    def _paint(self) -> None:
        """Bring the plots and the bars in line with the results so far. This runs on the painter's thread."""
        outdated, self._outdated = self._outdated, False
        view, before = self._view, self._shown
        if (survey := view.survey) is None:
            return
        if outdated:
            if before is None or before.view is not view:
                self._status.busy("Drawing…")
            cloud = view.cloud(survey)
            with self._plots.hold_sync():
                if before is None or before.survey._pairs is not survey._pairs:
                    self._plots.selected, self._plots.opened = [], -1
                    self._story.say()
                self._plots.show(cloud, view.noun, view.columns)
            self._shown = _Shown(view, survey)
            self._download.clear()
        # A selection can still be on its way from the browser when the survey is replaced.
        selected = [row for row in self._plots.selected if row < _Shown(view, survey).n_rows]
        places = np.array(selected) if selected else None
        counted = survey._rows["dinitz_opt"].counted
        # Unbounded flows have no bars, and those of other pairs must not stay on screen.
        self._bars.layout.visibility = None if counted[... if places is None else places].any() else "hidden"
        self._bars.show(board_json(bars_board(survey, places), "bars"))
        if self._plots.opened >= 0:  # the baseline may have reached it
            self._story.say(where_the_work_went(survey, self._plots.opened, self._swapped))
        self._status.say()

    def _open(self, row: int) -> None:
        shown = self._shown
        if shown is None or not 0 <= row < shown.n_rows:
            return
        source, sink = (terminal_label(self._net, nodes) for nodes in shown.survey._pairs.terminals(row))
        self._swapped, self._plots.opened = swap_remark(shown.survey, row), row
        self._story.say(where_the_work_went(shown.survey, row, self._swapped))
        if self._explorer is None:  # built on first use, which keeps it from delaying the first points
            self._explorer = Explorer(self._net, source, sink, VARIANTS["dinitz_opt"], costliest_first=True)
            self._below.children = (self._explorer,)
        else:
            self._explorer._choose(source=source, sink=sink)
