"""The explorer: pick two terminals and watch the flow being found."""

from collections.abc import Iterable
from functools import partial
from html import escape
from typing import Any, NamedTuple

import ipywidgets

from flowviz._browser.payload import board_json
from flowviz._drawing.nodes import fits_whole
from flowviz._errors import InputError
from flowviz._experiments.instructive import instructive_pair
from flowviz._experiments.pairs import DEGREE_BANDS, sample_pairs
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._network.terminals import find_terminals
from flowviz._scenes.run.narrator import headline
from flowviz._solver.dinitz import advance
from flowviz._solver.variants import VARIANTS, Variant, find_variant
from flowviz._text import shorten
from flowviz._tracing import Trace
from flowviz._widgets.common.board_view import BoardView
from flowviz._widgets.common.controls import PAIR_KINDS, button, row, set_visible, toggles
from flowviz._widgets.common.download import FigureButton, Recipe
from flowviz._widgets.common.status import Status
from flowviz._widgets.common.terminal_box import TerminalBox
from flowviz._widgets.common.worker import Worker
from flowviz._widgets.flow.predict_tab import PredictTab
from flowviz._widgets.flow.run import Run
from flowviz._widgets.flow.tabs import CutTab, RaceTab, SearchTab, SpaceTab, Tab
from flowviz._widgets.flow.what_if_tab import WhatIfTab


def explore(
    net: Any,
    source: Any = None,
    sink: Any = None,
    *,
    algorithm: str | Variant = "dinitz_opt",
    tab: str = "Search",
) -> "Explorer":
    """Show how a maximum flow is found. Terminals that are not given are chosen to be instructive.

    `tab` is the one that is open at first: "Search", "Search space", "Cut", "Race", "Predict" or "What if".
    """
    return Explorer(as_network(net), source, sink, find_variant(algorithm), tab)


class _Choice(NamedTuple):
    """What the user has asked for, which may not be valid."""

    net: Network
    source: Any
    sink: Any
    variant: Variant


class Explorer(ipywidgets.VBox):
    """The widget that `explore` returns.

    It computes in the background. Reading `trace`, `source`, `sink` or `step` waits for that, and gives what
    is on screen: after a choice that cannot be used, that is still the last one that could.
    """

    def __init__(
        self,
        net: Network,
        source: Any,
        sink: Any,
        variant: Variant,
        tab: str = "Search",
        costliest_first: bool = False,
    ) -> None:
        self._original, self._choice = net, _Choice(net, _listed(source), _listed(sink), variant)
        self._run: Run | None = None
        self._solved: _Choice | None = None
        self._title, self._status = ipywidgets.HTML().add_class("fv-title"), Status()
        self._worker = Worker(self._status.problem)
        self._click_sets = toggles(
            "Clicking a node sets the", {"source": "source", "sink": "sink"}, lambda: None, "sink"
        )
        self._view = BoardView(self._clicked)
        self._cut_tab = CutTab(self._refresh)
        self._tabs: list[Tab] = [SearchTab(net, self._refresh, costliest_first), SpaceTab(), self._cut_tab]
        self._tabs += [RaceTab(variant, self._refresh), PredictTab(self._refresh)]
        if fits_whole(net) and net.n_nodes > 1:
            self._tabs.append(WhatIfTab(net, lambda edited: self._choose(net=edited)))
        self._download = FigureButton(self._recipe)
        self._tab_bar = ipywidgets.Tab(
            [tab.controls for tab in self._tabs], titles=[t.title for t in self._tabs]
        )
        self._open_tab(tab)
        self._tab_bar.observe(lambda _: self._refresh(), "selected_index")
        super().__init__(
            [
                self._title,
                self._chooser(),
                row(self._click_sets, self._status),
                self._tab_bar,
                self._view,
                self._download,
            ]
        )
        self.add_class("fv-explorer")
        self._show_title(net, None)
        self._choose(source=self._choice.source, sink=self._choice.sink)

    @property
    def trace(self) -> Trace | None:
        """The trace on screen, or None if no usable terminals have been chosen yet."""
        self._worker.wait()
        return None if self._run is None else self._run.trace

    @property
    def network(self) -> Network:
        """The network with the changes made in the What if tab. The one that was passed in stays as it is."""
        return self._choice.net

    @property
    def source(self) -> Any:
        """The source on screen. Set it to a label, or a list or set of labels."""
        return None if (trace := self.trace) is None else trace.source

    @source.setter
    def source(self, terminal: Any) -> None:
        self._set("source", terminal)

    @property
    def sink(self) -> Any:
        """The sink on screen. Set it like the source."""
        return None if (trace := self.trace) is None else trace.sink

    @sink.setter
    def sink(self, terminal: Any) -> None:
        self._set("sink", terminal)

    @property
    def step(self) -> int:
        """The Search tab's step, from 0. A negative one counts from the end; one too large is the last."""
        self._worker.wait()
        return self._view.steps.get(SearchTab.track, 0)

    @step.setter
    def step(self, step: int) -> None:
        if not hasattr(step, "__index__"):
            raise InputError(f"step must be a whole number, not {shorten(repr(step))}.")
        self._worker.wait()
        n_steps = 1 if self._run is None else len(self._run.timeline.steps)
        step = min(max(int(step) + n_steps * (int(step) < 0), 0), n_steps - 1)
        self._view.steps = self._view.steps | {SearchTab.track: step}

    def close(self) -> None:
        """Remove the widget, and stop its work."""
        self._worker.stop()
        super().close()

    def __repr__(self) -> str:
        return f"<Explorer of {self._choice.net.name}: run this cell in Jupyter to use it>"

    @property
    def _tab(self) -> Tab:
        return self._tabs[self._tab_bar.selected_index or 0]

    def _open_tab(self, title: str) -> None:
        if title not in self._tab_bar.titles:
            raise InputError(f"For this network, tab must be one of {', '.join(self._tab_bar.titles)}.")
        self._tab_bar.selected_index = self._tab_bar.titles.index(title)

    def _open_cut(self, source: Any, sink: Any, nearest: str) -> None:
        self._cut_tab.nearest.value = nearest
        self._choose(source=source, sink=sink)
        self._open_tab(self._cut_tab.title)

    def _recipe(self) -> Recipe:
        self._worker.wait()
        if self._run is None:
            raise InputError("There is nothing to draw yet. Choose two terminals.")
        return self._tab.recipe(self._run, self._view.steps.get(self._tab.track, 0))

    def _chooser(self) -> ipywidgets.Widget:
        net, variant = self._choice.net, self._choice.variant
        self._boxes = {
            role: TerminalBox(net, role.capitalize(), partial(self._typed, role))
            for role in ("source", "sink")
        }
        swap = button("⇄", self._swap, "Swap the source and the sink").add_class("fv-swap")
        options = VARIANTS | {variant.name: variant}
        self._menu = menu = ipywidgets.Dropdown(description="Variant", options=options, value=variant)
        menu.style.description_width = "auto"
        menu.observe(lambda change: self._choose(variant=change.new), "value")
        draws = [button(kind, partial(self._draw_pair, kind), PAIR_KINDS[kind]) for kind in DEGREE_BANDS]
        return row(
            row(self._boxes["source"], swap, self._boxes["sink"]),
            menu,
            row(ipywidgets.Label("Random pair"), *draws),
        )

    def _set(self, role: str, terminal: Any) -> None:
        if self._choice.source is None or self._choice.sink is None:
            self._worker.wait()  # or the terminal that is being chosen would depend on timing
        self._choose(**{role: _listed(terminal)})

    def _typed(self, role: str, terminal: Any) -> None:
        self._choice = self._choice._replace(**{role: terminal})
        self._refresh()

    def _clicked(self, node: int) -> None:
        if not 0 <= node < self._choice.net.n_nodes:
            return
        if (on_node := self._tab.on_node) is not None:
            on_node(node)
        else:
            self._choose(**{self._click_sets.value: self._choice.net._labels.of([node])[0]})

    def _swap(self) -> None:
        self._choose(source=self._choice.sink, sink=self._choice.source)

    def _draw_pair(self, kind: str) -> None:
        try:
            ((source, sink),) = sample_pairs(self._choice.net, kind, 1, seed=None)
        except InputError as error:
            self._status.problem(str(error))
        else:
            self._choose(source=source, sink=sink)

    def _choose(self, **changes: Any) -> None:
        self._choice = self._choice._replace(**changes)
        for role, box in self._boxes.items():
            if changes.get(role) is not None:
                box.show(changes[role])
        self._refresh()

    def _refresh(self) -> None:
        self._worker.submit(self._update)

    def _update(self) -> None:
        """Bring the screen in line with the choice. This runs on the worker's thread."""
        compiling = not advance.signatures  # type: ignore[attr-defined]
        self._status.busy(
            "Starting the solver. The very first time, compiling it takes about 10 s…"
            if compiling
            else "Working…"
        )
        choice = self._completed(self._choice)
        run, steps = self._run, {}
        if run is None or choice is not self._solved:
            terminals = find_terminals(choice.net, choice.source, choice.sink)
            run = Run(
                choice.net,
                terminals,
                choice.variant,
                self._progress,
                "net" if choice.net is self._original else "explorer.network",
            )
            steps = {tab.track: tab.first_step(run) for tab in self._tabs}
        tab = self._tab
        set_visible(self._click_sets, tab.on_node is None)
        self._menu.disabled = isinstance(tab, RaceTab)  # which has switches of its own
        board = board_json(tab.board(run), tab.track)
        self._worker.check()
        self._run, self._solved = run, choice
        self._view.show(board, **steps)
        self._show_title(choice.net, run)
        self._download.clear()
        self._status.say(
            "" if run.trace.value else "The sink cannot be reached from the source, so the flow is 0."
        )

    def _completed(self, choice: _Choice) -> _Choice:
        """Fill in the terminals that the user left open."""
        missing = [role for role in self._boxes if getattr(choice, role) is None]
        if missing:
            pair = dict(
                zip(self._boxes, instructive_pair(choice.net, choice.source, choice.sink), strict=True)
            )
            # The user may have chosen one meanwhile, and that choice stands.
            missing = [role for role in missing if getattr(self._choice, role) is None]
            choice = self._choice = self._choice._replace(**{role: pair[role] for role in missing})
            for role in missing:
                self._boxes[role].show(pair[role])
        return choice

    def _progress(self, text: str) -> None:
        self._worker.check()
        self._status.still_busy(text)

    def _show_title(self, net: Network, run: Run | None) -> None:
        title = (
            shorten(net.name, 60)
            if run is None
            else f"{shorten(net.name, 60)} · {headline(run.timeline.run)}"
        )
        self._title.value = f"<b>{escape(title)}</b> <span>{escape(net._summary())}</span>"


def _listed(terminal: Any) -> Any:
    """Copy a collection of labels, so that later changes to it have no effect."""
    if isinstance(terminal, str | bytes | tuple | frozenset) or not isinstance(terminal, Iterable):
        return terminal
    return sorted(terminal, key=str) if isinstance(terminal, set) else list(terminal)
