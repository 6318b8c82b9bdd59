"""The explorer: pick two terminals and watch the flow being found."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import ipywidgets

from flowviz._drawing.board import Board
from flowviz._drawing.selected_node import zoom_to
from flowviz._drawing.sizes import fits_whole
from flowviz._errors import InputError
from flowviz._experiments.pairs import DEGREE_BANDS, sample_pairs
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._network.terminals import warn_of_amounts
from flowviz._scenes.names import title_of
from flowviz._scenes.quiz.attempt import attempt_board, flow_along
from flowviz._scenes.run.race import SIDES
from flowviz._solver.variants import TRACEABLE, Variant, find_traceable, not_for_push_relabel
from flowviz._text import shorten
from flowviz._tracing import Trace
from flowviz._widgets.common.controls import PAIR_KINDS, button, dropdown, menu, row, set_visible
from flowviz._widgets.common.frame import Frame
from flowviz._widgets.common.literals import algorithm_from, as_list, label_in
from flowviz._widgets.common.option_controls import OptionControls, show_choice
from flowviz._widgets.common.state import Place
from flowviz._widgets.common.terminal_box import TerminalBox
from flowviz._widgets.flow.drawing import drawing_literal, with_drawing
from flowviz._widgets.flow.lane import LaneMenu
from flowviz._widgets.flow.node_card import NodeCard
from flowviz._widgets.flow.run import Run
from flowviz._widgets.flow.state import CUT, NODE, RACE, SEARCH, SPACE, WHAT_IF, YOUR_TURN, FlowState
from flowviz._widgets.flow.tabs import SEARCH_TRACK
from flowviz._widgets.flow.views import TABS, FlowShown, FlowViews
from flowviz._widgets.flow.what_if import edited, sketch_of
from flowviz._widgets.flow.what_if_controls import WhatIfControls
from flowviz._widgets.flow.your_turn import PREDICT, Quiz, is_predicting


def explore(
    net: Any = None,
    source: Any = None,
    sink: Any = None,
    *,
    algorithm: str | Variant = "dinitz_opt",
    tab: str | None = None,
    layout: str | None = None,
    paths: Iterable[Sequence[Any]] | None = None,
    state: Mapping[str, Any] | None = None,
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
    state : dict, optional
        The `state` of an explorer, to reopen its view. Its keys take the place of the arguments above.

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
        net, tab = Network.from_edges([], directed=True, name="drawing"), WHAT_IF
    net, terminals = as_network(net), {"source": _listed(source, "source"), "sink": _listed(sink, "sink")}
    first = FlowState(
        net=net,
        original=net,
        tab=SEARCH,
        algorithm=find_traceable(algorithm, paths),
        layout=layout,
        **terminals,
    )
    return Explorer(_on_tab(first, tab), state)


def _on_tab(state: FlowState, title: str | None) -> FlowState:
    if title is None:
        return replace(state, tab=SPACE if SPACE in state.tabs and not fits_whole(state.net) else SEARCH)
    if title == "Predict":
        return _on_tab(state, YOUR_TURN).chosen(exercise=PREDICT)
    if title in (SPACE, RACE, YOUR_TURN) and title not in state.tabs:
        raise not_for_push_relabel(f"searches, so it has no tab {title}", 'Open "Search" or "Cut"')
    if title not in state.tabs:
        raise InputError(f"For this network, tab must be one of {', '.join(state.tabs)}.")
    return replace(state, tab=title)


class Explorer(Frame[FlowState, Run | None]):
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

    _OPENED_BY = "explore"
    _KEYS = ("tab", "source", "sink", "algorithm", "step", "move", "options", "selection", "zoom", "drawing")

    def __init__(self, defaults: FlowState, given: Mapping[str, Any] | None = None) -> None:
        self._begin(defaults, FlowViews(), node=self._clicked, edit=self._gesture)
        self._card = NodeCard(self._typed, partial(self._change, lambda state: state.selecting(NODE, ())))
        self._finder = TerminalBox(defaults.net, "Find a node", self._find).add_class("fv-find")
        self._options = options = OptionControls(self._choose)
        self._quiz = Quiz(lambda: self._session.shown, self._change)
        self._what_if = WhatIfControls(lambda: self._session.asked, self._gesture)
        self._lanes = {side.lower(): LaneMenu(side, partial(self._enter, side.lower())) for side in SIDES}
        self._cut_arrows = (
            button("‹", partial(self._turn_cut, -1), "The cut before, towards the source"),
            button("›", partial(self._turn_cut, 1), "The next cut, towards the sink"),
        )
        cuts = options.menu("cut", "Which cut").add_class("fv-roomy")
        beside = {
            CUT: row(self._cut_arrows[0], cuts, self._cut_arrows[1], options.menu("colour", "Show")),
            RACE: row(*(lane.widget for lane in self._lanes.values())),
            YOUR_TURN: row(options.menu("exercise", "Exercise")),
            WHAT_IF: self._what_if.widget,
        }
        more = [
            options.menu("view", "View:"),
            options.menu("residual", "Edges:"),
            options.tick("counts", "Counts"),
        ]
        more += [options.menu("show", "Colour:"), options.tick("summed", "Sum rounds"), self._finder]
        set_visible(self._quiz, False)
        tabs = {title: beside.get(title) or row() for title in TABS}
        self._assemble(self._chooser(), tabs, more, [self._quiz, self._what_if.note, self._card])
        self._start(given)

    @property
    def trace(self) -> Trace | None:
        """The trace on screen, or None if no usable terminals have been chosen yet."""
        shown = self._session.previewed()
        return shown.data.trace if shown and shown.data else None

    @property
    def network(self) -> Network:
        """The network with the changes made in the What if tab. The one that was passed in stays as it is."""
        return self._session.asked.net

    @property
    def source(self) -> Any:
        """The source on screen. Set it to a label, or a list or set of labels."""
        return None if (trace := self.trace) is None else trace.source

    @source.setter
    def source(self, terminal: Any) -> None:
        self._set_terminal("source", terminal)

    @property
    def sink(self) -> Any:
        """The sink on screen. Set it like the source."""
        return None if (trace := self.trace) is None else trace.sink

    @sink.setter
    def sink(self, terminal: Any) -> None:
        self._set_terminal("sink", terminal)

    @property
    def step(self) -> int:
        """The Search tab's step, from 0. A negative one counts from the end; one too large is the last.

        During the depth-first search's moves it is the step before them.
        """
        shown = self._session.settled()
        return shown.state.places.get(SEARCH_TRACK, Place()).step if shown else 0

    @step.setter
    def step(self, step: int) -> None:
        if not hasattr(step, "__index__"):
            raise InputError(f"step must be a whole number, not {shorten(repr(step))}.")
        shown = self._session.settled()
        n_steps = len(shown.data.timeline.steps) if shown and shown.data else 1
        place = Place(min(max(int(step) + (n_steps if int(step) < 0 else 0), 0), n_steps - 1))
        self._session.move(lambda state: state.at({SEARCH_TRACK: place}))

    def __repr__(self) -> str:
        return f"<Explorer of {self.network.name}: run this cell in Jupyter to use it>"

    def _chooser(self) -> list[ipywidgets.Widget]:
        self._boxes = {
            role: TerminalBox(self._defaults.net, role.capitalize(), partial(self._typed, role))
            for role in ("source", "sink")
        }
        swap = button("⇄", self._swap, "Swap the source and the sink").add_class("fv-swap")
        self._algorithms = dropdown("Algorithm", {}, lambda: self._set(algorithm=self._algorithms.value))
        draws = [button(kind, partial(self._draw_pair, kind), PAIR_KINDS[kind]) for kind in DEGREE_BANDS]
        tip = "A pair whose cut is not just a terminal's edges"
        draws.append(button("bottleneck", lambda: self._ask(partial(replace, seeks_bottleneck=True)), tip))
        return [
            row(self._boxes["source"], swap, self._boxes["sink"]),
            menu("Random", row(*(draw.add_class("fv-closes") for draw in draws))),
            self._algorithms,
        ]

    # Controls make a new state.

    def _after(self, before: FlowState, state: FlowState) -> FlowState:
        return state.following(before)

    def _set_terminal(self, role: str, terminal: Any) -> None:
        if self._session.asked.source is None or self._session.asked.sink is None:
            self._session.settled()  # or the terminal that is being chosen would depend on timing
        self._set(**{role: _listed(terminal, role)})

    def _typed(self, role: str, terminal: Any) -> None:
        self._set(**{role: terminal})

    def _swap(self) -> None:
        self._change(lambda state: replace(state, source=state.sink, sink=state.source))

    def _draw_pair(self, kind: str) -> None:
        try:
            ((source, sink),) = sample_pairs(self.network, kind, 1, seed=None)
        except InputError as error:
            self._status.problem(str(error))
        else:
            self._set(source=source, sink=sink)

    def _enter(self, side: str, method: object) -> None:
        self._choose(**{side: method})

    def _turn_cut(self, by: int) -> None:
        if (shown := self._session.shown) and "cut" in shown.options.choices:
            cuts = list(shown.options.choices["cut"].values())

            def turned(state: FlowState) -> FlowState:
                now = state.options.get(CUT, {}).get("cut")
                return state.chosen(cut=cuts[((cuts.index(now) if now in cuts else 0) + by) % len(cuts)])

            self._change(turned)

    def _clicked(self, node: int) -> None:
        state = self._session.asked
        if not 0 <= node < state.net.n_nodes or state.tab == WHAT_IF:
            return
        if state.tab == YOUR_TURN:
            self._quiz.click(node)
        else:
            labels = () if node == state.selected_node else tuple(state.net._labels.of([node]))
            self._change(lambda state: state.selecting(NODE, labels))

    def _find(self, label: Any) -> None:
        if label == "" or (shown := self._session.shown) is None:
            return
        try:
            node = self.network._labels.node(label)
        except InputError as error:
            self._status.problem(str(error))
            return
        labels, zoom = tuple(self.network._labels.of([node])), zoom_to(shown.board, node)
        self._change(lambda state: replace(state.selecting(NODE, labels), zoom=zoom))

    def _gesture(self, gesture: Mapping[str, Any]) -> None:
        def edit(state: FlowState) -> FlowState:
            self._what_if.note.say()
            return edited(state, gesture) if state.tab == WHAT_IF else state

        try:
            self._change(edit)
        except InputError as error:
            self._what_if.note.problem(str(error))

    # Controls show the current one.

    def _tabs_of(self, state: FlowState) -> list[str]:
        return state.tabs

    def _show_asked(self, state: FlowState) -> None:
        for role, box in self._boxes.items():
            box.net = state.net
            box.show(getattr(state, role))
        own = {each.name: each for each in (self._defaults.algorithm, state.algorithm)}
        show_choice(
            self._algorithms,
            {title_of(name): each for name, each in (TRACEABLE | own).items()},
            state.algorithm,
        )
        self._algorithms.disabled = state.tab == RACE  # which has menus of its own
        self._finder.net = state.net
        self._finder.show(next(iter(state.selection.get(NODE, ())), None))
        set_visible(self._finder, state.selects_nodes)
        set_visible(self._what_if.note, state.tab == WHAT_IF)

    def _show_answer(self, shown: FlowShown) -> None:
        self._options.show(shown.options)
        self._quiz.show(shown)
        self._card.show(shown)
        for arrow in self._cut_arrows:
            set_visible(arrow, len(shown.options.choices.get("cut", ())) > 1)
        for side, lane in self._lanes.items():
            if side in shown.options.values:
                lane.show(shown.options.values[side])
        if shown.state.tab == WHAT_IF:
            self._what_if.show(shown.state)

    # The state as users see it.

    def _own_keys(self, shown: FlowShown, options: dict[str, Any]) -> dict[str, Any]:
        state, run = shown.state, shown.data
        own: dict[str, Any] = {"algorithm": run.algorithm if run else state.algorithm}
        where = YOUR_TURN if is_predicting(shown.options) else NODE if state.selects_nodes else ""
        own["selection"] = list(state.selection.get(where, ()))
        if run is None:  # a drawing that lacks its terminals
            own |= {role: getattr(state, role) for role in self._boxes}
        else:
            own |= {"source": run.trace.source, "sink": run.trace.sink}
        if key := _exercise_on(shown):
            options["paths"] = [state.net._labels.of(path) for path in state.attempts.get(key, [])]
        if state.typical is not None and state.net is state.original:
            options["typical"] = state.typical
        return own | (
            {"drawing": drawing_literal(sketch_of(state))} if state.n_changes or run is None else {}
        )

    def _with_own_keys(
        self, state: FlowState, given: Mapping[str, Any], options: dict[str, Any]
    ) -> FlowState:
        if "drawing" in given:
            state = with_drawing(state, given["drawing"])
        algorithm = algorithm_from(given.get("algorithm", state.algorithm), state.net, state.algorithm)
        state = replace(state, algorithm=algorithm, attempts=self._session.asked.attempts)
        if "typical" in options:
            source, sink = (label_in(state.net, end) for end in as_list("typical", options.pop("typical"), 2))
            state = replace(state, typical=(source, sink))
        options.pop("paths", None)  # they are for the browser, once the exercise is there
        chosen = tuple(
            label_in(state.net, label) for label in as_list("selection", given.get("selection", []))
        )
        where = YOUR_TURN if given.get("tab", state.tab) == YOUR_TURN else NODE
        if where == NODE and (len(chosen) > 1 or any(isinstance(each, list | None) for each in chosen)):
            raise InputError("Only one node can be selected here. Give its label in a list.")
        return replace(state, tab=state.tab if state.tab in state.tabs else SEARCH).selecting(where, chosen)

    def _terminal_from(self, state: FlowState, given: Any, tab: object) -> Any:
        """A drawing may be waiting for its terminal to be placed again."""
        try:
            return label_in(state.net, given)
        except InputError:
            if tab != WHAT_IF or not state.n_changes:
                raise
            return given

    def _load(self, state: FlowState, given: Mapping[str, Any]) -> None:
        super()._load(state, given)
        shown, paths = self._on_screen(), as_list("paths", given.get("options", {}).get("paths", []))
        if not (key := _exercise_on(shown)):
            if paths:
                raise InputError(
                    'The option paths is for the exercise "by hand" of the tab Your turn. Leave it out.'
                )
            return
        labels = state.net._labels
        nodes = [
            [labels.node(label_in(state.net, label)) for label in as_list("A path", path)] for path in paths
        ]
        assert shown.data is not None
        flow_along(shown.data.timeline.run, nodes)
        if nodes != shown.state.attempts.get(key, []):  # otherwise the student's mistakes and hints stay too
            self._screen.moves = self._screen.moves | {key: [["path", path] for path in nodes]}
            self._screen.paths = self._screen.paths | {key: nodes}

    def _for_print(self, shown: FlowShown) -> Callable[[float], Board]:
        if (key := _exercise_on(shown)) and shown.data:
            title = str(shown.board.steps[0].title)
            return partial(attempt_board, shown.data.timeline.run, title, shown.state.attempts.get(key, []))
        return shown.view.draw if shown.state.tab == WHAT_IF else super()._for_print(shown)


def _exercise_on(shown: FlowShown) -> str:
    """Return the key of the exercise that a student solves by hand, if one is shown."""
    return (shown.board.tool or {}).get("key", "")


def _listed(terminal: Any, role: str) -> Any:
    """Copy a collection of labels, so that later changes to it have no effect."""
    if isinstance(terminal, str | bytes | tuple | frozenset) or not isinstance(terminal, Iterable):
        return terminal
    warn_of_amounts(terminal, role)
    return sorted(terminal, key=str) if isinstance(terminal, set) else list(terminal)
