"""The pair explorer: survey many pairs, select some, and open one to see why it is hard."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from flowviz._checks import some_of, whole
from flowviz._errors import InputError
from flowviz._experiments.scans import count_scans
from flowviz._experiments.survey import Survey
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals, terminal_label
from flowviz._scenes.pairs.bars import work_board
from flowviz._scenes.pairs.cloud import floats, pair_table
from flowviz._scenes.pairs.story import where_the_work_went
from flowviz._solver.variants import VARIANTS
from flowviz._widgets.common.controls import PAIR_KINDS, button, row, set_visible
from flowviz._widgets.common.download import Computed, Recipe
from flowviz._widgets.common.frame import Frame
from flowviz._widgets.common.still import Draw
from flowviz._widgets.flow.explorer import Explorer
from flowviz._widgets.flow.tabs import AgainstTab, Comparison
from flowviz._widgets.pairs.views import PairsView, SourceView, View

_MOST_PAIRS = 25_000  # of each kind: a browser cannot draw many more points
_MOST_RETRACED = 1000  # pairs, to count how often each node is scanned
_ORDINARY_IN = {"visited_edges": 5, "smaller_degree": 1, "distance": 1, "rounds": 1}  # with their weights
_WORK_TAB = "Where the work goes"


def explore_pairs(
    net: Any,
    *,
    kinds: Iterable[str] | str = ("low", "high", "uniform"),
    count: int = 200,
    seed: int = 0,
    layout: str | None = None,
) -> "PairExplorer":
    """Open a widget in Jupyter that plots many random pairs, and shows which are hard and why.

    Parameters
    ----------
    net : Network
        The network, or anything that `as_network` accepts.
    kinds : str or list of str
        The kinds of pair, as in `sample_pairs`. A kind that the network lacks is left out.
    count : int
        The number of pairs of each kind, up to 25,000. For more, use `survey`.
    seed : int
        The same seed gives the same pairs.
    layout : one of "disk", "distances", "coordinates", optional
        Where a map has the nodes: on a disk around the hubs, by their distances, or at their own places.

    Returns
    -------
    PairExplorer
        The widget. It appears when it is the last line of a cell.

    Examples
    --------
    >>> import flowviz as fv
    >>> explorer = fv.explore_pairs(fv.datasets.load("karate"), kinds="uniform", count=5)
    >>> explorer.survey.finished
    True
    >>> explorer.close()
    """
    chosen, count = some_of("kinds", kinds, PAIR_KINDS), whole("count", count, 1, _MOST_PAIRS)
    return PairExplorer(as_network(net), chosen, count, whole("seed", seed, 0), layout)


class _Shown(NamedTuple):
    """What is on screen. A view's survey grows in order, so a row of the plots is a place in the survey."""

    view: View
    survey: Survey

    @property
    def n_rows(self) -> int:
        return len(self.survey._rows["dinitz_opt"].pair)

    def typical(self) -> Terminals:
        """Among the pairs of about median cost, return the most ordinary one."""
        rows = self.survey._rows["dinitz_opt"]
        table = pair_table(self.survey)[rows.counted if rows.counted.any() else slice(1)]
        facts = pd.DataFrame({name: floats(table[name]) for name in _ORDINARY_IN}).fillna(0)
        off_middle = (facts.rank() / (len(facts) + 1) - 0.5).abs() @ pd.Series(_ORDINARY_IN)
        return self.survey._pairs.terminals(int(table["pair"].iloc[off_middle.argmin()]))


class PairExplorer(Frame):
    """The widget that `explore_pairs` returns.

    It computes in the background, and reading from it waits for that.

    Examples
    --------
    >>> import flowviz as fv
    >>> explorer = fv.explore_pairs(fv.datasets.load("karate"), kinds="top", count=5)
    >>> explorer.survey.summary()["pairs"].tolist()
    [5, 5]
    >>> explorer.close()
    """

    def __init__(self, net: Network, kinds: list[Any], count: int, seed: int, layout: str | None) -> None:
        self._begin(net, layout, open=self._open, node=self._open_sink)
        self._net = net
        self._shown: _Shown | None = None
        self._explorer: Explorer | None = None
        self._views = [PairsView(net, self._redraw, kinds, count, seed), SourceView(net, self._redraw)]
        self._view: View = self._views[0]  # the last tab stays with the survey that was open before it
        self._assemble(
            [view.choices for view in self._views],
            {view.title: view.controls for view in self._views} | {_WORK_TAB: row()},
            above=[view.status for view in self._views],
        )
        self.add_class("fv-pairs")
        self._tab_bar.observe(lambda _: self._switch(), "selected_index")
        self._screen.observe(lambda _: self._refresh() if self._on_work_tab else None, "selected")
        self._show_title(net, "pairs")
        self._switch()

    @property
    def survey(self) -> Survey:
        """The survey of the open tab, once it is complete."""
        self._view.worker.wait()
        self._worker.wait()
        return self._on_screen().survey

    def to_frame(self, *, selected: bool = False) -> pd.DataFrame:
        """List the flows of the open tab.

        Parameters
        ----------
        selected : bool
            List only the pairs that are selected on screen.

        Returns
        -------
        pandas.DataFrame
            A row per algorithm and pair, as in `Survey.to_frame`.

        Examples
        --------
        >>> import flowviz as fv
        >>> explorer = fv.explore_pairs(fv.datasets.load("karate"), kinds="top", count=5)
        >>> len(explorer.to_frame()), len(explorer.to_frame(selected=True))
        (10, 0)
        >>> explorer.close()
        """
        frame = self.survey.to_frame()
        return frame[frame["pair"].isin(self._screen.selected)].reset_index(drop=True) if selected else frame

    def __repr__(self) -> str:
        return f"<Pair explorer of {self._net.name}: run this cell in Jupyter to use it>"

    @property
    def _on_work_tab(self) -> bool:
        return bool(self._tab_bar.selected_index == len(self._views))

    def _shows_a_map(self, view: View) -> bool:
        return self._on_work_tab or view is self._views[1]

    def _stop(self) -> None:
        for worker in (self._worker, *(view.worker for view in self._views)):
            worker.stop()

    def _on_screen(self) -> _Shown:
        if self._shown is None or self._shown.view is not self._view:
            raise InputError("No pairs have been surveyed yet. See the message under the controls.")
        return self._shown

    def _first_view(self) -> Draw:
        self._view.worker.wait()
        return super()._first_view()

    def _recipe(self) -> Recipe:
        view, survey = shown = self._on_screen()
        if not self._on_work_tab:
            return view.recipe(survey, self._layout)
        places = self._retraced(shown).tolist()
        which = "" if len(places) == shown.n_rows else str(places)
        scanned = Computed(survey.scanned(places), f"{view.survey_code(survey)}.scanned({which})")
        return Recipe("network_map", self._net, "net", (scanned,), (("layout", self._layout),))

    def _switch(self) -> None:
        if not self._on_work_tab:
            self._view = self._views[self._tab_bar.selected_index or 0]
        for view in self._views:
            for control in (view.choices, view.status):
                set_visible(control, view is self._view)
        if not self._view.started:
            self._view.start()
        self._refresh()

    def _redraw(self, view: View) -> None:
        if view is self._view:
            self._refresh()

    def _refresh(self) -> None:
        if self._shows_a_map(self._view):
            self._import_for_map(self._net)
        self._worker.submit(self._paint)

    def _paint(self) -> None:
        """Bring the screen in line with the results so far. This runs on the worker's thread."""
        view, before = self._view, self._shown
        if (survey := view.survey) is None:
            return
        shown = _Shown(view, survey)
        if before is None or before.survey._pairs is not survey._pairs:
            self._screen.selected, self._screen.opened = [], -1
        if self._shows_a_map(view):
            self._prepare_map(self._net)
        if self._on_work_tab:
            self._status.busy("Counting how often each node is scanned…")
            scans = count_scans(self._net, survey._pairs, self._retraced(shown), self._worker.check)
            self._screen.show(work_board(survey, self._selected(shown), scans, self._layout), "work")
        else:
            self._screen.show(view.cloud(survey, self._layout).board, "points")
        self._shown = shown
        self._download.clear()
        self._status.say()

    def _selected(self, shown: _Shown) -> np.ndarray | None:
        # A selection can still be on its way from the browser when the survey is replaced.
        selected = [place for place in self._screen.selected if place < shown.n_rows]
        return np.array(selected) if selected else None

    def _retraced(self, shown: _Shown) -> np.ndarray:
        selected = self._selected(shown)
        places = np.arange(shown.n_rows) if selected is None else selected
        return places[:: -(-len(places) // _MOST_RETRACED)]

    def _open_sink(self, node: int) -> None:
        """On a map of one source's sinks, a click opens that sink."""
        if self._shown is not None and not self._on_work_tab:
            pairs = self._shown.survey._pairs
            for place in np.flatnonzero(pairs.nodes[pairs.bounds[1::2]] == node)[:1].tolist():
                self._open(place)

    def _open(self, place: int) -> None:
        shown = self._shown
        if shown is None or not 0 <= place < shown.n_rows:
            return
        terminals, self._screen.opened = shown.survey._pairs.terminals(place), place
        source, sink = (terminal_label(self._net, nodes) for nodes in terminals)
        comparison = Comparison(shown.typical(), terminals, where_the_work_went(shown.survey, place))
        if self._explorer is None:  # built on first use, which keeps it from delaying the first points
            variant = VARIANTS["dinitz_opt"]
            self._explorer = Explorer(
                self._net, source, sink, variant, AgainstTab.title, self._layout, comparison
            )
            self._explorer._lead_with(button("← All pairs", self._go_back).add_class("fv-back"))
            self._frame.children = (*self._frame.children, self._explorer.add_class("fv-opened"))
        else:
            self._explorer._compare(source, sink, comparison)
        self._frame.add_class("fv-covered")

    def _go_back(self) -> None:
        self._frame.remove_class("fv-covered")
