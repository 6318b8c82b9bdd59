"""The explorer: pick two terminals and watch the flow being found."""

import time
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import ipywidgets

from flowviz._drawing.board import Board
from flowviz._drawing.sizes import fits_whole
from flowviz._errors import InputError
from flowviz._experiments.instructive import bottleneck_pair, instructive_pair
from flowviz._experiments.pairs import DEGREE_BANDS, sample_pairs
from flowviz._network.convert import as_network
from flowviz._network.graph import Graph
from flowviz._network.network import Network
from flowviz._network.terminals import find_terminals, warn_of_amounts
from flowviz._scenes.names import title_of
from flowviz._solver.cut import Cut
from flowviz._solver.variants import (
    PUSH_RELABEL,
    TRACEABLE,
    Traceable,
    Variant,
    find_traceable,
    not_for_push_relabel,
)
from flowviz._text import shorten
from flowviz._tracing import Trace
from flowviz._widgets.common.controls import PAIR_KINDS, button, dropdown, menu, row, set_visible, toggles
from flowviz._widgets.common.download import Recipe
from flowviz._widgets.common.frame import Frame
from flowviz._widgets.common.terminal_box import TerminalBox
from flowviz._widgets.flow.cut_tab import CutTab
from flowviz._widgets.flow.run import Run, without_paths
from flowviz._widgets.flow.tabs import AgainstTab, Comparison, RaceTab, SearchTab, SpaceTab, Tab
from flowviz._widgets.flow.what_if_tab import WhatIfTab
from flowviz._widgets.flow.your_turn_tab import YourTurnTab

_MOVE = f"{SearchTab.track} move"  # where the screen keeps how many moves it is past that tab's step
_PATIENCE = 0.1  # seconds, until a tab shows the half that it has


def explore(
    net: Any = None,
    source: Any = None,
    sink: Any = None,
    *,
    algorithm: str | Variant = "dinitz_opt",
    tab: str | None = None,
    layout: str | None = None,
    paths: Iterable[Sequence[Any]] | None = None,
) -> "Explorer":
    """Open a widget in Jupyter that shows, step by step, how a maximum flow is found.

    Parameters
    ----------
    net : Network, optional
        The network, or anything that `as_network` accepts. Without one, you get an empty sheet to draw on.
    source, sink : label, or list or set of labels, optional
        Where the flow starts, and where it ends. One that is left out is chosen to be instructive.
    algorithm : str or Variant
        Any algorithm of `trace`, such as "ford_fulkerson", "edmonds_karp" or "dinitz".
        "push_relabel" has only the tabs Search, Cut and What if.
    tab : str, optional
        The tab that is open at first: "Search", "Search space", "Cut", "Race", "Your turn" or "What if".
        "Predict" opens Your turn on its questions. By default, a network that is too large to draw whole
        opens on Search space, and any other on Search.
    layout : one of "disk", "distances", "coordinates", optional
        Where a map has the nodes: on a disk around the hubs, by their distances, or at their own places.
    paths : list of paths, optional
        Paths for "ford_fulkerson" to take first, each a list of labels from the source to the sink.

    Returns
    -------
    Explorer
        The widget. It appears when it is the last line of a cell.

    Examples
    --------
    >>> import flowviz as fv
    >>> explorer = fv.explore(fv.datasets.load("undo"), "s", "t", algorithm="edmonds_karp")
    >>> explorer.trace.value
    5
    >>> explorer.close()
    """
    if net is None:
        net, tab = Network.from_edges([], directed=True, name="drawing"), WhatIfTab.title
    return Explorer(as_network(net), source, sink, find_traceable(algorithm, paths), tab, layout)


class _Choice(NamedTuple):
    """What the user has asked for, which may not be valid."""

    net: Network
    source: Any
    sink: Any
    variant: Traceable


class Explorer(Frame):
    """The widget that `explore` returns.

    It computes in the background. Reading `trace`, `source`, `sink` or `step` waits for that, and gives what
    is on screen. After a choice that cannot be used, that is still the last one that could.

    Examples
    --------
    >>> import flowviz as fv
    >>> explorer = fv.explore([("s", "a", 3), ("a", "t", 2)], "s", "t")
    >>> explorer.sink = "a"
    >>> explorer.trace.value
    3
    >>> explorer.close()
    """

    def __init__(
        self,
        net: Network,
        source: Any,
        sink: Any,
        variant: Traceable,
        tab: str | None = None,
        layout: str | None = None,
        comparison: Comparison | None = None,
    ) -> None:
        """With a `comparison`, it gets a tab for that, and Search opens on the costliest round."""
        self._begin(net, layout, node=self._clicked, edit=self._gesture)
        self._original = net
        self._choice = _Choice(net, _listed(source, "source"), _listed(sink, "sink"), variant)
        self._run: Run | None = None
        self._solved: _Choice | None = None
        self._waiting: tuple[float, Callable[[], Board | None]] | None = None  # until when, and what then
        self._first_pair: list[list[int]] = []  # which any given paths are for
        self._opened: set[str] = set()  # the tracks whose step belongs to the current run
        self._click_sets = toggles(
            "A click on a node sets the", {"source": "source", "sink": "sink"}, lambda: None, "sink"
        )
        self._search_tab = SearchTab(Graph(net), self._mapped, self._refresh, bool(comparison))
        self._cut_tab, self._race_tab = (
            CutTab(self._mapped, self._refresh),
            RaceTab(variant, self._race_again),
        )
        self._tabs: list[Tab] = [
            *([AgainstTab(comparison)] if comparison else []),
            self._search_tab,
            SpaceTab(self._mapped, self._refresh),
            self._cut_tab,
            self._race_tab,
            YourTurnTab(self._refresh, by_hand=tab != "Predict"),
            *([WhatIfTab(net, self._edited)] if fits_whole(net) else []),
        ]
        panels = [each.panel.add_class("fv-panel") for each in self._tabs if each.panel]
        options = [*(each.options for each in self._tabs if each.options), self._click_sets]
        self._assemble(self._chooser(), {each.title: each.controls for each in self._tabs}, options, panels)
        try:
            self._open_first_tab(tab)
        except InputError:
            self.close()
            raise
        self._tab_bar.observe(lambda _: self._refresh(), "selected_index")
        self._show_panel()
        self._show_title(net)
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
        """The Search tab's step, from 0. A negative one counts from the end; one too large is the last.

        During the depth-first search's moves it is the step before them.
        """
        self._worker.wait()
        return self._screen.steps.get(SearchTab.track, 0)

    @step.setter
    def step(self, step: int) -> None:
        if not hasattr(step, "__index__"):
            raise InputError(f"step must be a whole number, not {shorten(repr(step))}.")
        self._worker.wait()
        n_steps = 1 if self._run is None else len(self._run.timeline.steps)
        step = min(max(int(step) + (n_steps if int(step) < 0 else 0), 0), n_steps - 1)
        self._screen.steps = self._screen.steps | {SearchTab.track: step, _MOVE: 0}

    def __repr__(self) -> str:
        return f"<Explorer of {self._choice.net.name}: run this cell in Jupyter to use it>"

    @property
    def _tab(self) -> Tab:
        return self._tabs[self._tab_bar.selected_index or 0]

    def _open_first_tab(self, title: str | None) -> None:
        net, variant = self._choice.net, self._choice.variant
        if title is None:
            title = SearchTab.title if fits_whole(net) or variant == PUSH_RELABEL else SpaceTab.title
        title, titles = YourTurnTab.title if title == "Predict" else title, [tab.title for tab in self._tabs]
        if title not in titles:
            raise InputError(f"For this network, tab must be one of {', '.join(titles)}.")
        if variant == PUSH_RELABEL and self._tabs[titles.index(title)].needs_searches:
            raise not_for_push_relabel(f"searches, so it has no tab {title}", 'Open "Search" or "Cut"')
        self._open_tab(title)
        self._offer_tabs(variant)

    def _offer_tabs(self, variant: Traceable) -> None:
        """Take away the tabs that mean nothing for an algorithm, or bring them back."""
        for place, tab in enumerate(self._tabs, 1):
            if variant != PUSH_RELABEL or not tab.needs_searches:
                self._tab_bar.remove_class(f"fv-without-tab-{place}")
                continue
            self._tab_bar.add_class(f"fv-without-tab-{place}")  # new children would lose their titles
            if tab is self._tab:
                self._open_tab(SearchTab.title)

    def _open_tab(self, title: str) -> None:
        self._tab_bar.selected_index = [tab.title for tab in self._tabs].index(title)

    def _open_cut(self, source: Any, sink: Any, cut: Cut) -> None:
        self._cut_tab.wanted = cut
        self._choose(source=source, sink=sink)
        self._open_tab(self._cut_tab.title)

    def _compare(self, source: Any, sink: Any, comparison: Comparison) -> None:
        against = self._tabs[0]
        assert isinstance(against, AgainstTab)
        against.comparison = comparison
        self._choose(source=source, sink=sink)
        self._open_tab(SearchTab.title if self._choice.variant == PUSH_RELABEL else against.title)

    def _recipe(self) -> Recipe:
        self._worker.wait()
        if self._run is None:
            raise InputError("There is nothing to draw yet. Choose two terminals.")
        steps = self._screen.steps
        recipe = self._tab.recipe(self._run, steps.get(self._tab.track_of(self._run), 0), self._layout)
        if self._tab is self._search_tab and steps.get(_MOVE):
            return recipe._replace(options=(("move", steps[_MOVE]), *recipe.options))
        return recipe

    def _chooser(self) -> list[ipywidgets.Widget]:
        net, variant = self._choice.net, self._choice.variant
        self._boxes = {
            role: TerminalBox(net, role.capitalize(), partial(self._typed, role))
            for role in ("source", "sink")
        }
        swap = button("⇄", self._swap, "Swap the source and the sink").add_class("fv-swap")
        options = {title_of(name): method for name, method in (TRACEABLE | {variant.name: variant}).items()}
        self._algorithms = dropdown("Algorithm", options, self._algorithm_picked, variant)
        draws = [button(kind, partial(self._draw_pair, kind), PAIR_KINDS[kind]) for kind in DEGREE_BANDS]
        draws.append(
            button("bottleneck", self._draw_bottleneck, "A pair whose cut is not just a terminal's edges")
        )
        return [
            row(self._boxes["source"], swap, self._boxes["sink"]),
            menu("Random", row(*draws)),
            self._algorithms,
        ]

    def _algorithm_picked(self) -> None:
        variant = self._algorithms.value
        self._race_tab.enter(variant)
        self._choice = self._choice._replace(variant=variant)
        self._offer_tabs(variant)
        self._refresh()

    def _race_again(self) -> None:
        self._opened = self._opened - {RaceTab.track}
        self._refresh()

    def _show_panel(self) -> None:
        for each in self._tabs:
            for part in filter(None, (each.panel, each.options)):
                set_visible(part, each is self._tab)

    def _set(self, role: str, terminal: Any) -> None:
        if self._choice.source is None or self._choice.sink is None:
            self._worker.wait()  # or the terminal that is being chosen would depend on timing
        self._choose(**{role: _listed(terminal, role)})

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

    def _gesture(self, gesture: Mapping[str, Any]) -> None:
        if isinstance(tab := self._tabs[-1], WhatIfTab):
            tab.edit(gesture)

    def _edited(self, net: Network, renamed: Mapping[Hashable, Hashable]) -> None:
        """The terminals stay the same nodes, whatever they are called now."""
        before, terminals = self._choice.net._labels, {}

        def now(label: Any) -> Any:
            return label if (node := before.find(label)) is None else renamed.get(before.of([node])[0], label)

        for role, box in self._boxes.items():
            box.net, terminal = net, getattr(self._choice, role)
            if terminal is not None:
                terminals[role] = (
                    [*map(now, terminal)] if isinstance(terminal, list | frozenset) else now(terminal)
                )
        self._choose(net=net, **terminals)

    def _swap(self) -> None:
        self._choose(source=self._choice.sink, sink=self._choice.source)

    def _draw_pair(self, kind: str) -> None:
        try:
            ((source, sink),) = sample_pairs(self._choice.net, kind, 1, seed=None)
        except InputError as error:
            self._status.problem(str(error))
        else:
            self._choose(source=source, sink=sink)

    def _draw_bottleneck(self) -> None:
        def find() -> None:
            self._status.busy("Looking for a bottleneck…")
            source, sink = bottleneck_pair(self._choice.net, self._worker.check)
            self._choose(source=source, sink=sink)
            self._open_tab(self._cut_tab.title)

        self._worker.submit(find)

    def _choose(self, **changes: Any) -> None:
        self._choice = self._choice._replace(**changes)
        for role, box in self._boxes.items():
            if changes.get(role) is not None:
                box.show(changes[role])
        self._refresh()

    def _refresh(self) -> None:
        self._import_for_map(self._choice.net)
        self._worker.submit(self._update)

    def _update(self) -> None:
        """Bring the screen in line with the choice. This runs on the worker's thread."""
        self._status.busy("Working…")
        tab, steps = self._tab, {}
        self._show_panel()
        set_visible(self._click_sets, tab.on_node is None)
        self._algorithms.disabled = isinstance(tab, RaceTab)  # which has menus of its own
        try:
            choice = self._completed(self._choice)
            run = self._run if self._run and choice is self._solved else self._solve(choice)
        except InputError as error:
            self._worker.check()
            if (bare := tab.board_without_run(self._choice.net, error)) is None:
                raise
            self._screen.show(bare, tab.track)
            self._show_title(self._choice.net)
            self._status.say()
            return
        opened = self._opened if run is self._run else {SearchTab.track}
        if run is not self._run:
            steps = {SearchTab.track: self._search_tab.opening_step(run), _MOVE: 0}
        self._prepare_map(choice.net)
        self._waiting = time.monotonic() + _PATIENCE, partial(tab.interim_board, run, self._layout)
        try:
            board, track = tab.board(run, self._layout), tab.track_of(run)
        finally:
            self._waiting = None
        if track not in opened:
            steps[track] = tab.first_step(board)
        self._screen.show(board, track, self._worker.check, **steps)
        self._run, self._solved, self._opened = run, choice, opened | {track}
        self._show_title(choice.net)
        self._download.clear()
        self._status.say(
            ""
            if run.trace.value or tab.on_node
            else "No path with room leads from the source to the sink, so the flow is 0."
        )

    def _solve(self, choice: _Choice) -> Run:
        terminals, method = find_terminals(choice.net, choice.source, choice.sink), choice.variant
        if method.paths:
            self._first_pair = self._first_pair or [nodes.tolist() for nodes in terminals]
            if choice.net is not self._original or self._first_pair != [
                nodes.tolist() for nodes in terminals
            ]:
                method = without_paths(method)
        code = "net" if choice.net is self._original else "explorer.network"
        return Run(choice.net, terminals, method, self._progress, code)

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
        if self._waiting and time.monotonic() > self._waiting[0]:
            board, self._waiting = self._waiting[1](), None
            if board is not None:
                self._screen.show(board, "interim", self._worker.check)


def _listed(terminal: Any, role: str) -> Any:
    """Copy a collection of labels, so that later changes to it have no effect."""
    if isinstance(terminal, str | bytes | tuple | frozenset) or not isinstance(terminal, Iterable):
        return terminal
    warn_of_amounts(terminal, role)
    return sorted(terminal, key=str) if isinstance(terminal, set) else list(terminal)
