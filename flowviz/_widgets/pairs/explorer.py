"""The pair explorer: survey many pairs, select some, and open one to see why it is hard."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import ipywidgets
import numpy as np
import pandas as pd

from flowviz._checks import some_of, whole
from flowviz._errors import InputError
from flowviz._experiments.survey import Survey
from flowviz._network.convert import as_network
from flowviz._scenes.pairs.story import where_the_work_went
from flowviz._solver.variants import VARIANTS
from flowviz._text import shorten
from flowviz._tracing import Trace
from flowviz._widgets.common.controls import PAIR_KINDS, button, dropdown, menu, row, set_visible
from flowviz._widgets.common.frame import Frame
from flowviz._widgets.common.literals import as_list, label_in
from flowviz._widgets.common.option_controls import OptionControls, show_choice
from flowviz._widgets.common.state import Shown
from flowviz._widgets.common.terminal_box import TerminalBox
from flowviz._widgets.flow.explorer import Explorer
from flowviz._widgets.flow.state import AGAINST, FlowState
from flowviz._widgets.pairs.views import FROM_SOURCE, PAIRS, TABS, WORK, Pair, PairsState, PairViews, Results

_MOST_PAIRS = 25_000  # of each kind: a browser cannot draw many more points
_COUNTS = (50, 200, 1000, 5000)
PairsShown = Shown[PairsState, Results]


def explore_pairs(
    net: Any,
    *,
    kinds: Iterable[str] | str = ("low", "high", "uniform"),
    count: int = 200,
    seed: int = 0,
    layout: str | None = None,
    state: Mapping[str, Any] | None = None,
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
    state : dict, optional
        The `state` of an explorer, to reopen its view. Its keys take the place of the arguments above.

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
    first = PairsState(net=as_network(net), tab=PAIRS, layout=layout, **_sampling(kinds, count, seed))
    return PairExplorer(first, state)


def _sampling(kinds: Any, count: Any, seed: Any) -> dict[str, Any]:
    chosen = some_of("kinds", kinds, PAIR_KINDS)
    ordered = tuple(kind for kind in PAIR_KINDS if kind in chosen)
    return {"kinds": ordered, "count": whole("count", count, 1, _MOST_PAIRS), "seed": whole("seed", seed, 0)}


class PairExplorer(Frame[PairsState, Results]):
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

    _OPENED_BY, _SUBJECT = "explore_pairs", "pairs"
    _KEYS = ("tab", "source", "options", "selection", "zoom", "opened")

    def __init__(self, defaults: PairsState, given: Mapping[str, Any] | None = None) -> None:
        self._begin(defaults, PairViews(), open=self._open, node=self._open_sink)
        self._explorer: Explorer | None = None
        self._kinds = {
            kind: ipywidgets.ToggleButton(description=kind, tooltip=tip) for kind, tip in PAIR_KINDS.items()
        }
        for each in self._kinds.values():
            each.observe(
                lambda _: self._set(kinds=tuple(k for k, own in self._kinds.items() if own.value)), "value"
            )
        self._count = dropdown("Pairs of each:", {}, lambda: self._set(count=self._count.value))
        self._box = TerminalBox(defaults.net, "Source", lambda source: self._set(source=source))
        self._choosers = {
            PAIRS: row(menu("Which pairs", row(*self._kinds.values()), self._count).add_class("fv-leftmost")),
            FROM_SOURCE: row(self._box),
        }
        self._options = {
            PAIRS: (plot := OptionControls(self._choose)),
            FROM_SOURCE: (sinks := OptionControls(self._choose)),
        }
        tabs = {
            PAIRS: row(
                menu(
                    "Axes and colour",
                    plot.menu("x", "Across:"),
                    plot.menu("y", "Up:"),
                    plot.menu("colour", "Colour:"),
                )
            ),
            FROM_SOURCE: row(sinks.menu("colour", "Colour:"), sinks.menu("view", "View")),
            WORK: row(),
        }
        self._assemble(list(self._choosers.values()), tabs)
        self.add_class("fv-pairs")
        self._screen.observe(lambda _: self._select_rows(self._screen.selected), "selected")
        self._start(given)

    @property
    def survey(self) -> Survey:
        """The survey of the open tab, once it is complete."""
        shown = self._on_screen()
        if shown.state.surveyed != self._session.asked.surveyed:
            raise InputError(f"No pairs have been surveyed yet. {self._session.worker.failure}")
        return shown.data.survey

    @property
    def selected(self) -> list[tuple[Any, Any]]:
        """The selected pairs, each as `(source, sink)`. Set it to any pairs of the open survey."""
        return self._selected_pairs(self._on_screen())

    @selected.setter
    def selected(self, pairs: Iterable[Any]) -> None:
        shown = self._on_screen()
        chosen = _pairs_from(shown.state, list(pairs) if isinstance(pairs, Iterable) else pairs)
        _check_surveyed(chosen, shown.data)
        self._change(lambda state: state.selecting(shown.state.surveyed, chosen))

    @property
    def trace(self) -> Trace | None:
        """The trace of the pair that was opened last, or None."""
        is_open = self._on_screen().state.opened is not None
        return self._explorer.trace if self._explorer and is_open else None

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
        frame, rows = self.survey.to_frame(), self._selected_rows(self._on_screen())
        return frame[frame["pair"].isin(rows)].reset_index(drop=True) if selected else frame

    def __repr__(self) -> str:
        return f"<Pair explorer of {self._defaults.net.name}: run this cell in Jupyter to use it>"

    # Controls make a new state.

    def _after(self, before: PairsState, state: PairsState) -> PairsState:
        return state if state.tab == WORK else replace(state, surveyed=state.tab)

    def _select_rows(self, rows: list[int]) -> None:
        if (shown := self._session.shown) is not None:
            # A selection can still be on its way from the browser when the survey is replaced.
            pairs = tuple(shown.data.pair_at(row) for row in rows if row < shown.data.n_rows)
            update = self._change if self._session.asked.tab == WORK else self._session.move
            update(lambda state: state.selecting(shown.state.surveyed, pairs))

    def _open_sink(self, node: int) -> None:
        """On a map of one source's sinks, a click opens that sink."""
        if (shown := self._session.shown) is not None and shown.state.tab == FROM_SOURCE:
            pairs = shown.data.survey._pairs
            for place in np.flatnonzero(pairs.nodes[pairs.bounds[1::2]] == node)[:1].tolist():
                self._open(place)

    def _open(self, place: int) -> None:
        if (shown := self._session.shown) is None or not 0 <= place < shown.data.n_rows:
            return
        source, sink = shown.data.pair_at(place)
        story = source, sink, where_the_work_went(shown.data.survey, place)
        fields = {
            "source": source,
            "sink": sink,
            "tab": AGAINST,
            "typical": shown.data.typical(),
            "story": story,
        }
        if self._explorer is None:
            self._build(fields, None)
        else:
            self._explorer._set(**fields)
        self._session.move(lambda state: replace(state, opened=(source, sink), is_covered=True))

    def _build(self, fields: dict[str, Any], given: Mapping[str, Any] | None) -> None:
        """The inner explorer is built on first use, which keeps it from delaying the first points."""
        net, layout = self._defaults.net, self._session.asked.layout
        self._explorer = Explorer(
            FlowState(net=net, original=net, algorithm=VARIANTS["dinitz_opt"], layout=layout, **fields), given
        )
        back = button(
            "← All pairs", lambda: self._session.move(lambda state: replace(state, is_covered=False))
        )
        self._explorer._top_row.children = (back.add_class("fv-back"), *self._explorer._top_row.children)
        self._explorer._on_follow = self._announce
        self._frame.children = (*self._frame.children, self._explorer.add_class("fv-opened"))

    # Controls show the current one.

    def _tabs_of(self, state: PairsState) -> tuple[str, ...]:
        return TABS

    def _has_a_map(self, state: PairsState) -> bool:
        return state.is_mapped and state.tab != PAIRS

    def _show_asked(self, state: PairsState) -> None:
        for kind, each in self._kinds.items():
            each.value = kind in state.kinds
        counts = sorted({*_COUNTS, self._defaults.count, state.count})
        show_choice(self._count, {f"{count:,}": count for count in counts}, state.count)
        self._box.show(state.source)
        for title, chooser in self._choosers.items():
            set_visible(chooser, title == state.surveyed)
        (self._frame.add_class if state.is_covered else self._frame.remove_class)("fv-covered")

    def _show_answer(self, shown: PairsShown) -> None:
        if shown.state.tab in self._options:
            self._options[shown.state.tab].show(shown.options)
        if sorted(self._screen.selected) != (rows := self._selected_rows(shown)):
            self._screen.selected = rows
        opened = shown.state.opened
        self._screen.opened = next(iter(shown.data.rows_of((opened,) if opened else ())), -1)

    def _front(self) -> Frame[Any, Any]:
        return self._explorer if self._explorer and self._session.asked.is_covered else self

    # The state as users see it.

    def _selected_rows(self, shown: PairsShown) -> list[int]:
        return shown.data.rows_of(shown.state.selection.get(shown.state.surveyed, ()))

    def _selected_pairs(self, shown: PairsShown) -> list[Pair]:
        pairs = map(shown.data.pair_at, self._selected_rows(shown))
        return list({repr(pair): pair for pair in pairs}.values())

    def _own_keys(self, shown: PairsShown, options: dict[str, Any]) -> dict[str, Any]:
        state, inner = shown.state, self._explorer
        if state.surveyed == PAIRS:
            options |= {"kinds": list(state.kinds), "count": state.count, "seed": state.seed}
        opened = (
            inner._literal(inner._session.shown)
            if state.is_covered and inner and inner._session.shown
            else None
        )
        source = shown.data.pair_at(0)[0] if state.surveyed == FROM_SOURCE else None
        return {"source": source, "selection": self._selected_pairs(shown), "opened": opened}

    def _with_own_keys(
        self, state: PairsState, given: Mapping[str, Any], options: dict[str, Any]
    ) -> PairsState:
        sampling = _sampling(
            *(options.pop(name, getattr(state, name)) for name in ("kinds", "count", "seed"))
        )
        tab = given.get("tab", PAIRS)
        surveyed = (
            FROM_SOURCE if tab == FROM_SOURCE or (tab == WORK and given.get("source") is not None) else PAIRS
        )
        chosen = _pairs_from(state, given.get("selection", []))
        return replace(state, surveyed=surveyed, **sampling).selecting(surveyed, chosen)

    def _load(self, state: PairsState, given: Mapping[str, Any]) -> None:
        super()._load(state, given)
        _check_surveyed(state.selection[state.surveyed], self._on_screen().data)
        if (inner := given.get("opened")) is None:
            return
        if self._explorer is None:
            source, sink = typical = self._on_screen().data.typical()
            self._build({"source": source, "sink": sink, "tab": AGAINST, "typical": typical}, inner)
        else:
            self._explorer.state = inner
        assert self._explorer is not None
        pair = self._explorer.source, self._explorer.sink
        self._session.move(lambda now: replace(now, opened=pair, is_covered=True))


def _pairs_from(state: PairsState, given: Any) -> tuple[Pair, ...]:
    pairs = (as_list("A pair", pair, 2) for pair in as_list("A selection", given))
    return tuple((label_in(state.net, source), label_in(state.net, sink)) for source, sink in pairs)


def _check_surveyed(pairs: tuple[Pair, ...], results: Results) -> None:
    for pair in pairs:
        if not results.rows_of((pair,)):
            raise InputError(
                f"The pair {shorten(repr(pair))} is not in this survey. Choose among those of to_frame()."
            )
